import re
from pathlib import Path

from setuptools import Extension, find_packages, setup

HERE = Path(__file__).parent

# The package is read, not imported: building must not need Sage.
VERSION = re.findall(r'__version__ = "(.+)"', (HERE / "sage_circulant" / "__init__.py").read_text(encoding="utf-8"))[0]


def native(*patterns):
    return sorted(f"native/{path.name}" for pattern in patterns for path in (HERE / "native").glob(pattern))


# It is optional: if it does not compile, the installation goes on without it.
WORDS = Extension(
    "sage_circulant.kernels._words",
    sources=native("*.c"),
    depends=native("*.h", "*.inc"),
    extra_compile_args=["-O3", "-std=c11", "-fvisibility=hidden"],
    optional=True,
)

setup(
    name="sage_circulant",
    version=VERSION,
    description="Semicirculant and r-circulant matrices over any commutative ring, for SageMath",
    long_description=(HERE / "README.md").read_text(encoding="utf-8"),
    long_description_content_type="text/markdown",
    packages=find_packages(include=["sage_circulant*"]),
    ext_modules=[WORDS],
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
