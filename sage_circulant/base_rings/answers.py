r"""
Three-valued answers: yes, no and unknown.

Over many rings Sage cannot decide whether an element is zero or a unit, and its methods then raise or say ``False``.
An :class:`Answer` keeps "not proved" apart from "proved false".
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import Enum
from typing import Any

from sage.rings.padics.precision_error import PrecisionError

#: What Sage raises where it has no method for a ring. None of them proves anything.
SAGE_FAILURES = (ArithmeticError, AttributeError, NotImplementedError, TypeError, ValueError)


class Answer(Enum):
    """An answer has no truth value, so that ``not`` cannot turn an unknown into a no: write ``is YES``."""

    YES = "yes"
    NO = "no"
    UNKNOWN = "unknown"

    def __bool__(self) -> bool:
        raise TypeError("an answer may be unknown; compare it with YES or NO")


YES, NO, UNKNOWN = Answer.YES, Answer.NO, Answer.UNKNOWN


def answer(proved: Any) -> Answer:
    """Return the answer of a test that is a proof either way."""
    return YES if proved else NO


def ask(subject: Any, question: str) -> Answer:
    """Return what a Sage object says to a method such as ``is_field``."""
    try:
        reply = getattr(subject, question)()
        return UNKNOWN if reply is None or reply is NotImplemented else answer(reply)
    except SAGE_FAILURES:
        return UNKNOWN


def all_of(answers: Iterable[Answer]) -> Answer:
    result = YES
    for one in answers:
        if one is NO:
            return NO
        if one is UNKNOWN:
            result = UNKNOWN
    return result


def decided(reply: Answer, question: str, *subjects: Any) -> bool:
    """Return a known answer, or raise ``NotImplementedError``; ``question`` has a ``{}`` for each subject."""
    if reply is UNKNOWN:
        raise NotImplementedError("Sage cannot tell whether " + question.format(*subjects))
    return reply is YES


@contextmanager
def left_to_sage(task: str, ring: Any, *meaningful: type[Exception]) -> Iterator[None]:
    """Turn the obscure errors of Sage's generic code, on a ring that it was not written for, into a plain one."""
    try:
        yield
    except (OverflowError, PrecisionError, *meaningful):
        raise
    except (*SAGE_FAILURES, IndexError) as error:
        raise NotImplementedError(f"{task} is not implemented over {ring}: Sage says {error!r}") from error
