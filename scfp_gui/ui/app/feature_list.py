"""The window's features, in the order of their menu entries."""

from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.autosave.feature import Autosaving
from scfp_gui.ui.features.compare.feature import Comparing
from scfp_gui.ui.features.definitions.feature import Defining
from scfp_gui.ui.features.drawing.feature import Drawing
from scfp_gui.ui.features.examples.feature import Examples
from scfp_gui.ui.features.exchange.feature import Exchange
from scfp_gui.ui.features.experiments.feature import Experiments
from scfp_gui.ui.features.explain.feature import Explaining
from scfp_gui.ui.features.failures.feature import Failing
from scfp_gui.ui.features.files.feature import FileMenu
from scfp_gui.ui.features.generating.feature import Generating
from scfp_gui.ui.features.help.feature import Help
from scfp_gui.ui.features.inspector.feature import Inspection
from scfp_gui.ui.features.pictures.feature import Pictures
from scfp_gui.ui.features.planning.feature import Planning
from scfp_gui.ui.features.plugins.feature import Plugins
from scfp_gui.ui.features.requests.feature import RequestEditing
from scfp_gui.ui.features.results.feature import Summing

FEATURES: tuple[type[Feature], ...] = (
    Generating,
    Defining,
    Drawing,
    Inspection,
    Explaining,
    Summing,
    Failing,
    Planning,
    RequestEditing,
    Exchange,
    Comparing,
    Experiments,
    Plugins,
    Examples,
    Autosaving,
    FileMenu,
    Pictures,
    Help,
)
