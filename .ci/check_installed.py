"""Run by an environment's own Python: the package must come from there, load quickly, and obey its README."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

# This is the first import of Sage in the process.
import sage_circulant

environment, readme = map(Path, sys.argv[1:3])
assert Path(sage_circulant.__file__).resolve().is_relative_to(environment.resolve()), sage_circulant.__file__

assert (sage_circulant.word_arithmetic() != "sage") == (sys.argv[3] == "compiled"), sage_circulant.word_arithmetic()

# Processor time, and the best of three, so that a busy machine does not decide.
TIMER = "import sage.all, time; t = time.process_time(); import sage_circulant; print(time.process_time() - t)"
seconds = min(float(subprocess.check_output([sys.executable, "-c", TIMER])) for _ in range(3))
assert seconds < 0.2, f"the import adds {seconds:.2f} s to Sage's start"
print(f"the import adds {seconds:.3f} s to Sage's start")

preparse = sys.modules["sage.all"].preparse
examples = "\n".join(re.findall(r"```sage\n(.*?)```", readme.read_text(encoding="utf-8"), re.DOTALL))
as_python = re.sub(r"(?m)^sage: (.*)$", lambda line: ">>> " + preparse(line[1]), examples)
test = doctest.DocTestParser().get_doctest(as_python, dict(vars(sys.modules["sage.all"])), "README", None, 0)
failed, attempted = doctest.DocTestRunner().run(test)
assert attempted and not failed
