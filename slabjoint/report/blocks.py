"""What a report is made of. Every string is plain text; a line break is the only formatting in it."""

from dataclasses import dataclass

from slabjoint.pictures.gallery import Picture
from slabjoint.results.summary import Table


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: str
    small: bool = False


@dataclass(frozen=True)
class Bullets:
    items: tuple[str, ...]


@dataclass(frozen=True)
class Verdict:
    verdict: str
    text: str


Block = Heading | Paragraph | Bullets | Verdict | Table | Picture


@dataclass(frozen=True)
class Document:
    title: str
    footer: str
    lang: str
    blocks: list[Block]
