"""Print the requirements of pyproject.toml, each pinned to its declared minimum.

These are the dependencies and all extras that declare minimums, or with the argument ``build``
the requirements of the build.
"""

import sys
import tomllib
from pathlib import Path

settings = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))
if sys.argv[1:] == ["build"]:
    requirements = settings["build-system"]["requires"]
else:
    requirements = settings["project"]["dependencies"]
    for extra in settings["project"]["optional-dependencies"].values():
        requirements += [requirement for requirement in extra if ">=" in requirement]

for requirement in requirements:
    if ">=" not in requirement:
        sys.exit(f"{requirement} declares no minimum")
    print(requirement.replace(">=", "=="))
