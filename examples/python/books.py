"""The quoter's positions, which it also keeps in a file for others to read."""

from collections import Counter
from pathlib import Path

import fix


class Books:
    def __init__(self, file: Path):
        self._file = file
        self._positions: Counter[str] = Counter()  # By SecurityID.
        self._fills: dict[str, int] = {}  # Signed lots, by the part of the ExecID that a bust repeats.
        self._save()

    def book(self, report: fix.Message) -> None:
        """A fill or a bust may be delivered twice, and counts once."""
        if report.get(39) == "H":
            self._positions[report.get(48)] -= self._fills.get(report.get(19), 0)
            self._fills[report.get(19)] = 0
        elif report.get(39) in ("1", "2") and (fill := report.get(17)[-9:]) not in self._fills:
            self._fills[fill] = int(report.get(32)) * (1 if report.get(54) == "1" else -1)
            self._positions[report.get(48)] += self._fills[fill]
        self._save()

    def _save(self) -> None:
        """The file is replaced whole, so that a reader never sees half of it."""
        rows = "".join(f"{security_id},{net}\n" for security_id, net in self._positions.items())
        draft = self._file.with_suffix(".tmp")
        draft.write_text("securityId,net\n" + rows)
        draft.replace(self._file)
