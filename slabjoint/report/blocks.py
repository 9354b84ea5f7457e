"""What a report is made of. Every string is plain text; a line break is the only formatting in it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from slabjoint.pictures.gallery import Picture
from slabjoint.results.summary import Table

CHAPTER = 2
SECTION = 3


@dataclass(frozen=True)
class Heading:
    """Chapters and sections are numbered, and listed in the contents. Deeper levels are not."""

    text: str
    level: int = CHAPTER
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
    """A report in one language. `name` is what kind of document it is, and `cover` holds the rows beneath its title."""

    name: str
    title: str
    cover: list[tuple[str, str]]
    contents_title: str
    footer: str
    lang: str
    blocks: list[Block]

    @property
    def contents(self) -> dict[int, Heading]:
        """The chapters and sections, by their places among the blocks."""
        return {i: b for i, b in enumerate(self.blocks) if isinstance(b, Heading) and b.level <= SECTION}


def nested(blocks: Iterable[Block]) -> Iterator[Block]:
    """A chapter as a section of another."""
    return (replace(block, level=block.level + 1) if isinstance(block, Heading) else block for block in blocks)


def worded(block: Block, say: Callable[[str], str]) -> Block:
    """The same block with `say` applied to each of its strings."""
    match block:
        case Table():
            rows = [[say(cell) for cell in row] for row in block.rows]
            return Table(say(block.title), [say(heading) for heading in block.headings], rows)
        case Bullets():
            return Bullets(tuple(map(say, block.items)))
        case Picture():
            return replace(block, caption=say(block.caption))
    return replace(block, text=say(block.text))
