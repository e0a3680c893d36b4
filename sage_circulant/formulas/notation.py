r"""
Writing formulas as the paper does, in plain text and in LaTeX.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from sage.all import latex

from .. import base_rings as rings
from ..base_rings import Polynomial, Scalar
from ..parents.reading import in_one_line
from .terms.families import Conjugates, Family

# Over the rationals, a coefficient at roots of a higher degree is far shorter as a quotient (chosen by hand).
_DIVIDED_UP_TO = 8


def _outline(c: Scalar) -> str:
    """Return the text that decides on brackets. A block, which is written as its first row, needs none."""
    return re.sub(r"^\[[^+]*\]$|^\[[^][]*\]$", "block", TEXT.scalar(c))


class Notation:
    """Plain text. Over a ring of numbers, it can be pasted into Sage."""

    times = "*"
    dots = "..."

    def scalar(self, c: Scalar) -> str:
        return in_one_line(c).replace("\n", " ")

    def brackets(self, text: str) -> str:
        return f"({text})"

    def raised(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}" if exponent.isalnum() else f"{base}^({exponent})"

    def binomial(self, top: str, bottom: str) -> str:
        return f"binomial({top},{bottom})"

    def entry(self, letter: str, index: int | str, k: str, hat: bool = False) -> str:
        return f"{'hat ' if hat else ''}{letter}_{index}({k})"

    def sum(self, term: str, index: str, condition: str) -> str:
        return f"sum of {term} over {index} with {condition}"

    def over_roots(self, term: str, polynomial: Polynomial) -> str:
        return f"sum({term} for {polynomial.variable_name()} in roots({polynomial}))"

    def delta(self, k: str, p: int) -> str:
        return f"kronecker_delta({k},{p})"

    def quotient(self, above: Polynomial, below: Polynomial) -> str:
        return f"{self.factor(above)}/{self.brackets(str(below))}"

    def congruent(self, left: str, right: int | str, n: int) -> str:
        return f"{left} = {right} (mod {n})"

    def at_most(self, left: str, right: str) -> str:
        return f"{left} <= {right}"

    def coefficient_of(self, monomial: str, series: str) -> str:
        return f"coefficient of {monomial} in {series}"

    def floor(self, above: str, below: int) -> str:
        return f"floor({self.grouped(above)}/{below})"

    def lines(self, equations: Iterable[list[str]]) -> str:
        return "\n".join(" = ".join(sides) for sides in equations)

    # The rest is common to both notations.

    def factor(self, c: Scalar) -> str:
        """Write a scalar so that it can stand in a product."""
        is_sum = re.search(r".[ +-]", _outline(c))
        return self.brackets(self.scalar(c)) if is_sum else self.scalar(c)

    def grouped(self, text: str) -> str:
        return self.brackets(text) if " " in text else text

    def power(self, c: Scalar, exponent: str) -> str:
        """Write a power of a scalar, or nothing for a power of 1."""
        if _outline(c) == "1":
            return ""
        is_atom = re.fullmatch(r"[\w.]+", _outline(c))
        return self.raised(self.scalar(c) if is_atom else self.brackets(self.scalar(c)), exponent)

    def product(self, *factors: str) -> str:
        first, *rest = [factor for factor in factors if factor not in ("", "1")] or ["1"]
        if first == "-1" and rest:
            return "-" + self.times.join(rest)
        return self.times.join([first, *rest])

    def total(self, terms: Iterable[str]) -> str:
        first, *rest = list(terms) or ["0"]
        return first + "".join(f" - {term[1:]}" if term.startswith("-") else f" + {term}" for term in rest)

    def term(self, coefficient: str, base: Scalar, k: str, p: int) -> str:
        """Write `c \\, b^{k-p} \\binom{k}{p}`. Sage would divide by zero at `k < p` if `0^{k-p}` were written out."""
        if rings.is_exactly_zero(base):
            return self.product(coefficient, self.delta(k, p))
        if not p:
            return self.product(coefficient, self.power(base, k))
        return self.product(coefficient, self.power(base, f"{self.grouped(k)}-{p}"), self.binomial(k, str(p)))

    def _coefficient(self, roots: Conjugates, traces: Sequence[Scalar]) -> str:
        finite = bool(rings.characteristic(roots.ring))
        divided = roots.coefficient(traces) if finite or roots.degree <= _DIVIDED_UP_TO else None
        above, below = roots.numerator(traces), roots.polynomial.derivative()
        if divided is not None and (finite or len(str(divided)) <= 1.5 * len(f"({above})/({below})")):
            return self.factor(divided)
        return self.quotient(above, below)

    def sequence(self, families: Iterable[Family], k: str) -> str:
        """Write the terms of each eigenvalue, the largest `p` first."""
        terms = []
        for family in families:
            roots, by_p = family.roots, sorted(family.traces.items(), reverse=True)
            if roots.degree == 1:
                terms += [self.term(self.factor(c), roots.lower[0], k, p) for p, (c,) in by_p]
                continue
            z = roots.polynomial.parent().gen()
            terms += [
                self.over_roots(self.term(self._coefficient(roots, c), z, k, p), roots.polynomial) for p, c in by_p
            ]
        return self.total(terms)


class LatexNotation(Notation):
    times = r" \cdot "
    dots = r"\ldots"

    def scalar(self, c: Scalar) -> str:
        return str(latex(c))

    def brackets(self, text: str) -> str:
        return rf"\left({text}\right)"

    def raised(self, base: str, exponent: str) -> str:
        return f"{{{base}}}^{{{exponent}}}"

    def binomial(self, top: str, bottom: str) -> str:
        return rf"\binom{{{top}}}{{{bottom}}}"

    def entry(self, letter: str, index: int | str, k: str, hat: bool = False) -> str:
        name = rf"\widehat{{{letter}}}" if hat else letter
        return f"{name}_{{{index}}}^{{({k})}}"

    def sum(self, term: str, index: str, condition: str) -> str:
        return rf"\sum_{{{index} \,:\, {condition}}} {term}"

    def over_roots(self, term: str, polynomial: Polynomial) -> str:
        return rf"\sum_{{{latex(polynomial)} = 0}} {term}"

    def delta(self, k: str, p: int) -> str:
        return rf"\delta_{{{k},{p}}}"

    def quotient(self, above: Polynomial, below: Polynomial) -> str:
        return rf"\frac{{{latex(above)}}}{{{latex(below)}}}"

    def congruent(self, left: str, right: int | str, n: int) -> str:
        return rf"{left} \equiv {right} \ (\mathrm{{mod}}\ {n})"

    def at_most(self, left: str, right: str) -> str:
        return rf"{left} \le {right}"

    def coefficient_of(self, monomial: str, series: str) -> str:
        return rf"\left[{monomial}\right] {series}"

    def floor(self, above: str, below: int) -> str:
        return rf"\lfloor {self.grouped(above)}/{below} \rfloor"

    def lines(self, equations: Iterable[list[str]]) -> str:
        rows = (f"{left} &= {' = '.join(right)}" if right else f"& {left}" for left, *right in equations)
        return r"\begin{aligned}" + r" \\ ".join(rows) + r"\end{aligned}"


TEXT = Notation()
LATEX = LatexNotation()


class Written:
    """An object that prints, and typesets itself in a notebook, from one description."""

    def _written(self, notation: Notation) -> str:
        raise NotImplementedError

    def __repr__(self) -> str:
        return self._written(TEXT)

    def _latex_(self) -> str:
        return self._written(LATEX)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._latex_()}$"

    def _repr_markdown_(self) -> str | None:
        """Typeset unless ``%display`` has been set: left to itself, Sage's kernel passes over ``_repr_latex_``."""
        from sage.repl.rich_output import get_display_manager

        return self._repr_latex_() if get_display_manager().preferences.text is None else None
