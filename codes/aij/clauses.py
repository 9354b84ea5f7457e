"""The names of the documents that checks cite. docs/checks.md gives their full titles."""

from codes.text import Text

JOINT_TESTS = Text("Tauchi et al., eqs. (1)–(4)")
SCHOOL_RETROFIT = Text("School retrofit manual (RC)")
OURS = Text("Our own rule")
USER_LIMIT = Text("Limit set in the model")


def standard(article: int) -> Text:
    """Return the citation of an article of the AIJ standard for reinforced concrete."""
    return Text("AIJ RC standard, art. {article}", article=article)


def guideline(section: str) -> Text:
    """Return the citation of a section of the draft guideline for altering wall-type buildings."""
    return Text("Alteration guideline §{section}", section=section)


def is_unconfirmed(message: Text) -> bool:
    """Return whether a message is the mark that `unconfirmed` puts on a citation."""
    return message.message == unconfirmed(OURS).message


def unconfirmed(clause: Text) -> Text:
    """Return a citation that is marked as unconfirmed: the rule was recalled, and has not been seen in its source."""
    return Text("{clause} (unconfirmed)", clause=clause)


IN_PLANE = Text("Alteration guideline, Reference 1")
