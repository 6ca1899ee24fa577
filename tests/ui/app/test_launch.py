import os
import subprocess
import sys

import pytest

from scfp_gui.ui.app.system_check import explain_load_error

linux_only = pytest.mark.skipif(not sys.platform.startswith("linux"), reason="X11")
LAUNCH = "import sys; from scfp_gui.ui.app.launch import main; sys.exit(main())"
# The real command, with a timer that reports on its window and closes it once the example is in.
WATCHED_LAUNCH = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QTableView
from scfp_gui.ui.app.launch import main
from scfp_gui.ui.app.window import MainWindow

def start(window, start=MainWindow.start):
    def look():
        if window.windowHandle().isExposed() and window.findChild(QTableView).model().rowCount():
            timer.stop()
            print(QApplication.platformName())
            window.close()
    start(window)
    timer = QTimer(window, interval=20, timeout=look)
    timer.start()

MainWindow.start = start
sys.exit(main([]))
"""


def launch(*arguments, script=LAUNCH, wrapper=(), **variables):
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in hidden} | variables
    command = [*wrapper, sys.executable, "-c", script, *arguments]
    return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=180, check=False)


def test_help_needs_neither_qt_nor_a_display():
    result = launch("--help", script="import sys; sys.modules['PySide6'] = None; " + LAUNCH)
    assert result.returncode == 0
    assert "scfp-gui [-h] [--plugin FILE.py] [FILE]" in result.stdout


def test_a_missing_file_is_bad_usage(tmp_path):
    result = launch(str(tmp_path / "absent.gml"))
    assert result.returncode == 2
    assert "absent.gml: there is no such file" in result.stderr


@linux_only
def test_a_missing_display_is_named():
    result = launch()
    assert result.returncode == 1
    assert "DISPLAY is not set" in result.stderr


@pytest.mark.parametrize(
    ("library", "package"),
    [
        ("libEGL.so.1", "libegl1"),
        ("libxcb-cursor.so.0", "libxcb-cursor0"),
        ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0"),
    ],
)
def test_a_missing_library_is_named_with_its_package(library, package):
    advice = explain_load_error(OSError(f"{library}: cannot open shared object file: No such file"))
    assert library in advice
    assert advice.endswith(f"apt install {package}")


@linux_only
def test_it_starts_on_a_real_x_server(tmp_path):
    folders = {"XDG_CONFIG_HOME": str(tmp_path), "XDG_RUNTIME_DIR": str(tmp_path)}
    result = launch(script=WATCHED_LAUNCH, wrapper=("xvfb-run", "-a"), QT_QPA_PLATFORM="xcb", **folders)
    assert (result.returncode, result.stdout.strip(), result.stderr) == (0, "xcb", "")


@pytest.mark.thorough
def test_a_job_that_never_ends_keeps_neither_the_window_nor_the_process():
    endless = """
            import threading, time
            def work(_):
                while window_is_shown:
                    time.sleep(0.01)
                print("hidden", flush=True)
                threading.Event().wait()
            window_is_shown = [True]
            window.workers.ending.connect(lambda: window.isVisible() or window_is_shown.clear())
            window.workers.start("endless", "Looping", work)
            window.close()"""
    script = WATCHED_LAUNCH.replace("\n            window.close()", endless)
    result = launch(script=script, QT_QPA_PLATFORM="offscreen")
    assert (result.returncode, result.stdout.split()) == (0, ["offscreen", "hidden"])
