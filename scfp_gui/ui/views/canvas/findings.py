"""What the canvas shows of the selected request's explanation."""

from math import inf

from scfp_gui.analysis.incidents import history_of
from scfp_gui.model.amounts import amount_text, brief_text
from scfp_gui.model.wording import some_of
from scfp_gui.ui.state.moment import Moment
from scfp_gui.ui.views.canvas.instances import instance_finding
from scfp_gui.ui.views.canvas.journey import Finding
from scfp_gui.ui.views.canvas.tags import Tag


def finding_of(moment: Moment) -> Finding | None:
    """Return the caption, dashed embedding and tags that explain the selected request, if any."""
    if moment.fractions and moment.fraction is not None:
        fraction = moment.fractions[moment.fraction]
        weight = amount_text(fraction.weight, 3)
        detail = f"LP embedding {moment.fraction + 1} of {len(moment.fractions)} · weight {weight}"
        if fraction.chosen:
            return Finding(f"{detail} · drawn")
        return Finding(f"{detail} · not used", fraction.embedding)
    found = moment.explanation
    timeline = moment.timeline
    if timeline is not None and moment.selection is not None and moment.is_dropped(moment.selection):
        _, last = history_of(timeline, moment.selection)[-1]
        title = f"{moment.scenario.requests[moment.selection].id} dropped"
        return Finding(last, moment.embedding(moment.selection), title=title)
    if timeline is not None and moment.cursor and not (found and found.reason):
        is_last_event = timeline.event(moment.cursor - 1).index == moment.selection
        return instance_finding(timeline, moment.cursor) if is_last_event else None
    # At any other cursor, the marks would lie on loads that had no part in the decision.
    if not found or not found.reason or timeline is None or moment.cursor != found.cursor + 1:
        return None
    if found.blockers:
        resources = timeline.resources
        units = moment.scenario.units
        tags = tuple(
            Tag.on(
                resources,
                each.resource,
                f"lacks {units.text(resources.dimension(each.resource), each.add)}",
                blocks=True,
            )
            for each in found.blockers
        )
        return Finding("Red lacks room; dashed is the way it would then go.", found.embedding, tags)
    appraisal = found.appraisal
    if appraisal and appraisal.price is not None and appraisal.threshold < inf:
        figures = f"{brief_text(appraisal.price)}, above the threshold of {brief_text(appraisal.threshold)}"
        return Finding(f"Its best embedding, dashed, is priced at {figures}.", found.embedding)
    best = []
    if found.best_hops is not None:
        best.append(f"{found.best_hops} hops")
    if found.best_delay is not None:
        best.append(f"{brief_text(found.best_delay)} ms")
    if best:
        return Finding(f"The best to be had is {some_of(best)}; the nearest is dashed.", found.embedding)
    return Finding(found.sentence, found.embedding)
