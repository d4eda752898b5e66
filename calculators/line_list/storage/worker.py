"""Long work in a process of its own, so that it never holds up other people's pages.

The parent sends a pickled generator function and its arguments. The child answers with pickled
progress reports and what the function yields, and last that it is done or refuses.
"""

import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from typing import IO, Any, NoReturn, cast

from calculators.language import Phrase
from calculators.language.storing import from_store, to_store
from calculators.quantities.parse import BadValue

from ..process import Progress
from ..reading.sheet import NO_MEMORY, Unreadable

_SECONDS_TO_END = 2


def in_child[T](
    function: Callable[..., Iterator[T]], *arguments: Any, progress: Progress
) -> Generator[T]:
    """The function takes `progress` last. Closing this, or an error in `progress`, ends it."""
    command = [sys.executable, "-P", "-m", __name__]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        to_child, from_child = cast(IO[bytes], child.stdin), cast(IO[bytes], child.stdout)
        try:
            pickle.dump((function, arguments), to_child)
            to_child.flush()
            while True:
                match pickle.load(from_child):
                    case "progress", stage, share:
                        progress(stage, share)
                    case "answer", answer:
                        yield answer
                    case "refused", refusal:
                        raise refusal
                    case ("done",):
                        return
        except EOFError, pickle.UnpicklingError, BrokenPipeError:
            # This is how Linux ends a process when the machine or the container has no memory left.
            if sys.platform == "linux" and child.wait() == -signal.SIGKILL:
                raise Unreadable(NO_MEMORY) from None
            raise
        finally:
            with suppress(OSError, subprocess.TimeoutExpired):
                to_child.close()
                child.wait(_SECONDS_TO_END)
            child.kill()


def main() -> None:
    if sys.platform != "win32":
        os.nice(10)
    function, arguments = pickle.load(sys.stdin.buffer)
    folder = _own_temporary_folder()
    threading.Thread(target=_end_with_parent, args=(folder,), daemon=True).start()
    try:
        for answer in function(*arguments, lambda stage, share: _send("progress", stage, share)):
            _send("answer", answer)
        _send("done")
    except (Unreadable, BadValue) as refusal:
        _send("refused", refusal)
    except MemoryError:
        _send("refused", Unreadable(NO_MEMORY))
    except BrokenPipeError:
        pass  # The parent has gone.
    except Exception:
        sys.excepthook(*sys.exc_info())
    _end(folder)


class _Pickler(pickle.Pickler):
    """Sends a phrase as its texts, as its details may hold what cannot be pickled."""

    def reducer_override(self, value: Any) -> Any:
        return (from_store, (to_store(value),)) if isinstance(value, Phrase) else NotImplemented


def _send(*message: object) -> None:
    _Pickler(sys.stdout.buffer).dump(message)
    sys.stdout.buffer.flush()


def _own_temporary_folder() -> str | None:
    """Makes a temporary folder for this process alone.

    Work that is dropped half-way would otherwise leave its files behind.
    """
    try:
        tempfile.tempdir = tempfile.mkdtemp(prefix="insulation-")
    except OSError:
        return None
    return tempfile.tempdir


def _end_with_parent(folder: str | None) -> None:
    """Ends this process when its standard input ends, as when the parent closes it or is killed."""
    os.read(sys.stdin.fileno(), 1)
    _end(folder)


def _end(folder: str | None) -> NoReturn:
    if folder:
        shutil.rmtree(folder, ignore_errors=True)
    os._exit(0)


if __name__ == "__main__":
    main()
