import re
from pathlib import Path

from setuptools import find_packages, setup

HERE = Path(__file__).parent

# The package is read, not imported: building must not need Sage.
VERSION = re.findall(r'__version__ = "(.+)"', (HERE / "sage_circulant" / "__init__.py").read_text(encoding="utf-8"))[0]

setup(
    name="sage_circulant",
    version=VERSION,
    description="Semicirculant and r-circulant matrices over any commutative ring, for SageMath",
    long_description=(HERE / "README.md").read_text(encoding="utf-8"),
    long_description_content_type="text/markdown",
    packages=find_packages(include=["sage_circulant*"]),
    python_requires=">=3.10",
    # Sage is no requirement: pip would lay a second one over the user's own. Every Sage brings NumPy, SciPy and gmpy2.
    install_requires=[],
    extras_require={
        "passagemath": ["passagemath-standard>=10.8,<10.9"],
        "test": ["pytest", "pytest-xdist", "hypothesis", "nbclient", "nbformat", "ipykernel"],
        "dev": ["build", "furo", "mypy==2.5.*", "ruff==0.17.*", "sphinx"],
        "bench": ["python-flint"],
        "notebook": ["jupyterlab"],
    },
    classifiers=["Programming Language :: Python :: 3", "Topic :: Scientific/Engineering :: Mathematics"],
)
