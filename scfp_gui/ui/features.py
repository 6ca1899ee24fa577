"""The window's features, in the order of their menu entries."""

from scfp_gui.ui.comparing.feature import Comparing
from scfp_gui.ui.designer.feature import RequestEditing
from scfp_gui.ui.drawing.feature import Drawing
from scfp_gui.ui.examples import Examples
from scfp_gui.ui.exchange.feature import Exchange
from scfp_gui.ui.experiments.feature import Experiments
from scfp_gui.ui.explaining.feature import Explaining
from scfp_gui.ui.feature import Feature
from scfp_gui.ui.inspector.feature import Inspection
from scfp_gui.ui.pictures.feature import Pictures
from scfp_gui.ui.plugins import Plugins
from scfp_gui.ui.safety.feature import Safety

FEATURES: tuple[type[Feature], ...] = (
    Drawing,
    Inspection,
    Explaining,
    RequestEditing,
    Exchange,
    Comparing,
    Experiments,
    Plugins,
    Examples,
    Safety,
    Pictures,
)
