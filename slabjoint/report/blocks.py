"""The blocks of which a report is made. Every string is plain text, whose only formatting is a line break."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from slabjoint.pictures.gallery import Picture
from slabjoint.results.summary import Table

CHAPTER = 2
SECTION = 3


@dataclass(frozen=True)
class Heading:
    """A heading. Chapters and sections are numbered and listed in the contents, and deeper levels are not."""

    text: str
    level: int = CHAPTER
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    """A paragraph of text. A `small` one is a note."""

    text: str
    small: bool = False


@dataclass(frozen=True)
class Bullets:
    """A bulleted list."""

    items: tuple[str, ...]


@dataclass(frozen=True)
class Verdict:
    """The box that states the verdict, which is "ok", "ng" or "none" and sets its colour."""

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
        """Return the headings of the chapters and sections, keyed by their positions among the blocks."""
        return {
            i: block for i, block in enumerate(self.blocks) if isinstance(block, Heading) and block.level <= SECTION
        }


def nested(blocks: Iterable[Block]) -> Iterator[Block]:
    """Return a chapter's blocks with each heading one level deeper, so that it becomes a section of another."""
    return (replace(block, level=block.level + 1) if isinstance(block, Heading) else block for block in blocks)


def worded(block: Block, say: Callable[[str], str]) -> Block:
    """Return the same block with `say` applied to each of its strings."""
    match block:
        case Table():
            rows = [[say(cell) for cell in row] for row in block.rows]
            return Table(say(block.title), [say(heading) for heading in block.headings], rows)
        case Bullets():
            return Bullets(tuple(map(say, block.items)))
        case Picture():
            return replace(block, caption=say(block.caption))
    return replace(block, text=say(block.text))
