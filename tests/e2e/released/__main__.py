from pathlib import Path
from tempfile import TemporaryDirectory

from e2e.released.surface import surface

with TemporaryDirectory() as folder:
    print("\n".join(sorted(surface(Path(folder)))))
