r"""
Powers of a finite structured matrix.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..arguments import (
    as_natural,
    general_exponent,
    is_symbolic_exponent,
    read_exponent,
    read_integer_exponent,
    read_root_order,
)
from ..base_rings import Scalar
from ..formulas.terms.table import l_number
from ..kernels import Kernel, Value
from ..linalg.functions import roots
from ..linalg.functions.analytic import Result
from ..power import check_algorithm, power, power_algorithm
from .core import StructuredMatrix

if TYPE_CHECKING:
    from .element import RCirculantMatrix


class Powers(StructuredMatrix):
    def power(self, k: Any, algorithm: str | None = None) -> Any:
        r"""
        Return the ``k``-th power, which is also written ``A^k``.

        INPUT:

        - ``k`` -- an integer of any size and sign; a rational (see :meth:`nth_root`); a symbolic variable, which
          gives a matrix over ``SR`` if the base ring fits in it, and :meth:`power_formula` if not; or in characteristic
          0 any real or complex number, for the principal power. If the matrix is a semicirculant with `a_0 = 1`, it may
          also come from a ring that contains `\QQ`.
        - ``algorithm`` -- (default: the one that :meth:`power_algorithm` names) for an integer ``k``, one of
          ``'recursion'``, ``'binary'``, ``'miller'``, ``'multinomial'``, ``'dense'``, ``'two_strips'``,
          ``'exp_log'``, ``'frobenius'``, ``'reduction'``, ``'transform'``, ``'fft'``, ``'kronecker'`` and
          ``'numerators'``. One that cannot serve the matrix raises ``ValueError``.

        ALGORITHM:

        By Mouçouf's theorem, entry `m` of the power of a semicirculant is `\sum_p L(m, p) a_0^{k-p} \binom{k}{p}`.
        Other routes take over where they are quicker.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: A = semicirculant([2, 4, 2, 3], base_ring=Zmod(8))
            sage: (A^3).first_row()
            [0, 0, 0, 4]
            sage: A.power(3, algorithm='multinomial') == A.matrix()^3
            True
            sage: (semicirculant([1, -1, 0])^0.5).first_row()
            [1.00000000000000, -0.500000000000000, -0.125000000000000]
            sage: A.power(3, algorithm='miller')
            Traceback (most recent call last):
            ...
            ValueError: Miller's recurrence would divide by a0, which is impossible in Ring of integers modulo 8
        """
        check_algorithm(algorithm)
        if (general := general_exponent(k)) is not None:
            return self._general_power(general, algorithm)
        k = read_exponent(k)
        if isinstance(k, int):
            if k < 0:
                return self.inverse().power(-k, algorithm)
            return self._with(power(self._kernel, self._value, k, algorithm))
        if algorithm not in (None, "recursion"):
            raise ValueError(f"algorithm '{algorithm}' does not apply: it needs an integer exponent")
        if is_symbolic_exponent(k):
            return self._symbolic_power(k)
        return self._from_result(*roots.rational_power(self._kernel, self._value, k))

    def _function(self, function: Callable[[Kernel, Value], Result], *call: Any) -> RCirculantMatrix:
        return self._from_result(*function(self._kernel, self._value))

    def _from_result(self, kernel: Kernel, value: Value) -> RCirculantMatrix:
        """Wrap a value that may lie over a larger ring."""
        if kernel is self._kernel:
            return self._with(value)
        return self.parent().change_ring(kernel.ring)(kernel.entries(value))

    def power_algorithm(self, k: Any) -> str:
        r"""
        Return the name of the route that ``A^k`` takes, for an integer ``k``.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([2, 4, 2, 3], base_ring=Zmod(8)).power_algorithm(3)
            'recursion'
            sage: semicirculant(range(1, 10^4), base_ring=GF(998244353)).power_algorithm(10^18)
            'exp_log'
        """
        k = read_integer_exponent(k)
        base = self if k >= 0 else self.inverse()
        return power_algorithm(base._kernel, base._value, abs(k))

    def nth_root(self, q: int, extend: bool = False) -> RCirculantMatrix:
        r"""
        Return a matrix of the same space whose ``q``-th power this is. ``A^(p/q)`` is its ``p``-th power.

        ``ValueError`` says that there is none, and ``NotImplementedError`` that there may be one. Over a floating-point
        field an `r`-circulant has the principal root, which may be complex.

        INPUT:

        - ``q`` -- a positive integer
        - ``extend`` -- (default: ``False``) whether the base ring may grow, if it holds no root

        ALGORITHM:

        A semicirculant has Mouçouf's formula if `a_0` and `q` are units. Over a field, its leading zeros and the
        characteristic's part of `q` are taken out first. An `r`-circulant is solved modulo each factor of `x^n - r`.

        EXAMPLES::

            sage: from sage_circulant import circulant, semicirculant
            sage: circulant([14, 13]).nth_root(3).first_row()
            [2, 1]
            sage: semicirculant([0, 0, 0, 1, 1], base_ring=GF(7)).nth_root(3).first_row()
            [0, 1, 5, 0, 0]
            sage: semicirculant([2, 1]).nth_root(3, extend=True).first_row()
            [2^(1/3), 1/6*2^(1/3)]
        """
        return self._from_result(*roots.nth_root(self._kernel, self._value, read_root_order(q), extend))

    def L(self, m: int, p: int) -> Scalar:
        r"""
        Return Mouçouf's `L(m, p)`, the coefficient of `x^m` in `(a_1 x + a_2 x^2 + \cdots)^p`.

        The first row counts as continued by zeros, so ``m`` may be `n` or more.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: A = semicirculant([2, 4, 2, 3])
            sage: [A.L(3, p) for p in (1, 2, 3)]
            [3, 16, 64]
        """
        return l_number(self._kernel, self._value, as_natural(m, "m"), as_natural(p, "p"))
