"""The release that this code is measured beside."""

import subprocess
import sys
import tarfile
from io import BytesIO
from pathlib import Path

from bench.processes import NLA

COMMIT = "4f5cb8c"


def install_release(folder: Path) -> list[str]:
    """Unpack it from git, and give its command. It runs on this environment's libraries."""
    archive = subprocess.check_output(["git", "archive", COMMIT], cwd=Path(__file__).parents[1])
    with tarfile.open(fileobj=BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    subprocess.run([sys.executable, "-m", "compileall", "-q", folder / "src"], check=True)
    return ["env", f"PYTHONPATH={folder / 'src'}", *NLA]
