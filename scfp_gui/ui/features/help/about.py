"""The About box."""

from PySide6.QtWidgets import QMessageBox, QWidget


def show_about(parent: QWidget) -> None:
    """Show the version and the summary that the installed package declares."""
    from importlib.metadata import metadata

    package = metadata("scfp-gui")
    QMessageBox.about(parent, "About SCFP", f"<h3>SCFP {package['Version']}</h3><p>{package['Summary']}.</p>")
