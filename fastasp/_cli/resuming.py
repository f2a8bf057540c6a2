"""`--resume`: the journal beside a command's output, and whether it is of the same job."""

import functools
import glob
import hashlib
import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

import click
import numpy as np

from fastasp._base.errors import ArgumentError, warn
from fastasp._base.journal import Journal, heading_of, journaling
from fastasp._base.seeds import kernel_seed
from fastasp._cli.options import Command
from fastasp._cli.output import tell
from fastasp._cli.overwriting import may_be_input
from fastasp._io.store.atomic import open_draft, unused_suffix
from fastasp._version import VERSION

_SUFFIX = ".resume"
# These change no row. The seed is compared apart.
_FREE = {"resume", "seed", "threads", "progress", "client", "output", "as_json"}
_FREE |= {"plot", "size", "dpi", "measure", "members"}


def resumable(command: Command) -> Command:
    """Add --resume. Put this decorator first, so that it sees the options as they were given."""

    @click.option("--resume", is_flag=True, help="Go on from where a run with the same -o stopped.")
    @functools.wraps(command)
    def with_journal(resume: bool, **arguments: Any) -> Any:
        output = os.path.expanduser(arguments["output"] or "-")
        is_file = output != "-" and (os.path.isfile(output) or not os.path.exists(output))
        job = _job(arguments) if is_file else None
        if job is None:
            if resume:
                raise click.UsageError(
                    "--resume needs -o FILE, and inputs that are files, not pipes"
                )
            return command(**arguments)
        with _journal(output, job, arguments["seed"], resume) as seed:
            return command(
                **{**arguments, "seed": seed if arguments["draws"] else arguments["seed"]}
            )

    return with_journal


def _job(arguments: dict[str, Any]) -> dict[str, Any] | None:
    """All that the rows depend on, with a digest for each input. None if one is a pipe."""
    command = click.get_current_context().command
    job = {
        "the command": command.name,
        "the version of fastasp": VERSION,
        "the version of NumPy": np.__version__,
    }
    for parameter in command.params:
        if parameter.name not in _FREE:
            value = arguments[str(parameter.name)]
            if value is not None and may_be_input(parameter):
                value = list(map(_digest, value if isinstance(value, tuple) else [value]))
                if None in value:
                    return None
            is_option = isinstance(parameter, click.Option)
            job[parameter.opts[0] if is_option else parameter.human_readable_name] = value
    return dict(json.loads(json.dumps(job, default=str)))


def _digest(text: str) -> str | None:
    """Of a file or a folder. Any other text stands for itself."""
    path = os.path.expanduser(text)
    if text != "-" and not os.path.exists(path):
        return text
    if text == "-" or not (os.path.isfile(path) or os.path.isdir(path)):
        return None
    digest = hashlib.sha256()
    for file in sorted(Path(path).rglob("*")) if os.path.isdir(path) else [Path(path)]:
        if file.is_file():
            with open(file, "rb") as stream:
                digest.update(hashlib.file_digest(stream, "sha256").digest())
    return digest.hexdigest()


def _stopped_runs(output: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """The path and heading of each journal of this output, the latest first."""
    paths = filter(os.path.isfile, glob.glob(f"{glob.escape(output)}{_SUFFIX}*"))
    for path in sorted(paths, key=os.path.getmtime, reverse=True):
        with open(path, "rb") as stream:
            if heading := heading_of(stream):
                yield path, heading


def _differences(heading: dict[str, Any], job: dict[str, Any], seed: int | None) -> list[str]:
    names = [
        name
        for name, value in job.items()
        if str(heading["fastasp journal"].get(name)) != str(value)
    ]
    return names + ["--seed"] * (seed not in (None, heading["seed"]))


def _to_resume(output: str, job: dict[str, Any], seed: int | None) -> str | None:
    """None if no run has begun, so that a script may pass --resume from the first."""
    runs = list(_stopped_runs(output))
    for path, heading in runs:
        if not _differences(heading, job, seed):
            return path
    if runs:
        names = _differences(runs[0][1], job, seed)
        named = names[:1] if names[0] == "the command" else names
        raise ArgumentError(
            f"cannot resume: the run in {runs[0][0]} differs in {', '.join(named)}. "
            "Repeat its command on the same files, or leave out --resume to start again"
        )
    if os.path.exists(output) and os.path.getsize(output):
        raise ArgumentError(
            f"cannot resume: {output} has no {output}{_SUFFIX} beside it, so it is finished or "
            "from another run. Leave out --resume to start again"
        )
    return None


def _lock(stream: IO[bytes], path: str) -> None:
    """Two runs would mix their records. Some network disks have no locks, and those go without."""
    if sys.platform != "win32":
        import fcntl

        with suppress(OSError):
            try:
                fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise ArgumentError(f"cannot resume: the run in {path} is still going") from None


def _has_begun(path: str, output: str, heading: dict[str, Any]) -> bool:
    try:
        with open_draft(path, output) as new:
            new.write(json.dumps(heading).encode() + b"\n")
    except OSError as error:
        if not isinstance(error, FileExistsError):
            with suppress(OSError):
                os.unlink(path)
        warn(f"{path}: {error.strerror}. This run cannot be resumed")
        return False
    return True


@contextmanager
def _journal(output: str, job: dict[str, Any], seed: int | None, resume: bool) -> Iterator[int]:
    """Yields the job's seed. The journal is deleted once it can be of no more use."""
    old = _to_resume(output, job, seed) if resume else None
    path = old or output + unused_suffix(output, _SUFFIX)
    heading: dict[str, Any] = {
        "fastasp journal": job,
        "seed": kernel_seed(None) if seed is None else seed,
    }
    if not old and not _has_begun(path, output, heading):
        yield heading["seed"]
        return
    journal = None
    try:
        with open(path, "r+b", buffering=0) as stream:
            _lock(stream, path)
            heading = heading_of(stream) or heading
            with journaling(journal := Journal(stream)):
                yield heading["seed"]
    except BaseException as error:
        # Bad input would stop the same run again, and mended input is another job.
        is_futile = isinstance(error, ValueError | KeyError | click.ClickException)
        is_stop = isinstance(error, KeyboardInterrupt)
        if not old and (is_futile or not journal or (journal.is_empty and not is_stop)):
            with suppress(OSError):
                os.unlink(path)
        elif journal and not is_futile:
            tell("to go on, repeat the command with --resume")
        raise
    for stale in [*(output + str(each["suffix"]) for each in journal.records["partial"]), path]:
        with suppress(FileNotFoundError):
            os.unlink(stale)
