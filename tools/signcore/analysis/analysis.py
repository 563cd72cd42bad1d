"""One network and one profile, with each result worked out once, when it is asked for."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from signcore.analysis.settings import Settings
from signcore.exact import RepairBy
from signcore.exact.check import Verdict, check_case
from signcore.exact.families import sorted_families
from signcore.exact.mics import MicResult, Search, search_mics, within_rows
from signcore.model import MEANS, Family, Mic, Network, Profile, Sign, observed_in_network
from signcore.notes import Notes, counted
from signcore.read.text.source import StrPath
from signcore.signs.matching import match_profile
from signcore.solve.case import Case

if TYPE_CHECKING:
    from pathlib import Path

    import pandas as pd
    from matplotlib.axes import Axes

    from signcore.evidence.agreement import Agreement
    from signcore.evidence.audit import Audit
    from signcore.evidence.conflicts import Conflicts
    from signcore.evidence.holdout import Holdout
    from signcore.evidence.likely_signs import LikelySigns
    from signcore.evidence.regulators import Ranking
    from signcore.exact.merge import CompactRegion
    from signcore.exact.predict import Prediction
    from signcore.exact.reduce import Reduction
    from signcore.exact.repair import RepairResult
    from signcore.exact.suspects import Suspect


DEFAULT_WORK = 3_000_000
"""Steps of the search for MICs: some seconds. Counted, not timed, so that a result repeats."""


class Analysis:
    """One network and one profile. Each result is worked out once, when it is asked for. Make one with `analyse`."""

    # A result imports its code when it is asked for, so that no tool waits for what it does not use.

    def __init__(
        self,
        network: Network,
        profile: Profile,
        settings: Settings,
        network_notes: Notes | None = None,
        data_notes: Notes | None = None,
    ) -> None:
        self.network, self.profile, self.settings = network, profile, settings
        self.network_notes, self.data_notes = network_notes or Notes(), data_notes or Notes()
        self.case = Case(network, profile, settings.guess_inputs, settings.states, settings.founded)
        self.progress: Callable[[int, int], None] | None = None
        """Called with each size of MICs that is finished, and their number so far."""

    def table(self, name: str) -> "pd.DataFrame":
        """The table that `signcore run` writes as NAME.tsv. If a limit cut it short, there is a warning."""
        from signcore.pipeline.frames import frame_of

        return frame_of(self, name)

    def plot(self, name: str, ax: "Axes | None" = None) -> "Axes":
        """Draw `volcano`, `samples`, `distributions`, `activity`, `regulators` or `agreement`, as the report does."""
        from signcore.report.gallery import drawn_on

        return drawn_on(ax, self, name)

    def write(self, folder: StrPath) -> "Path":
        """Write the folder that `signcore run` writes for one data set. Returns the path of its report."""
        from signcore.pipeline.folder import write_alone

        return write_alone(self, folder)

    def _repr_html_(self) -> str:
        from signcore.report.notebook import card

        return card(self)

    def __repr__(self) -> str:
        size = f"{counted(len(self.profile.signs), 'observed gene')}, {counted(len(self.network.regulators), 'node')}"
        return f"<Analysis of {self.profile.name}: {size}>"

    @cached_property
    def verdict(self) -> Verdict:
        if self.known_to_be_consistent() is False:
            in_network = observed_in_network(self.network, self.profile, self.settings.states)
            return Verdict(len(self.case.observations), in_network, None)
        return check_case(self.case, self.settings.engine)

    def known_to_be_consistent(self) -> bool | None:
        """What the searches that are done already show of the verdict. None if they leave it open."""
        done = vars(self)
        if "verdict" in done:
            return self.verdict.consistent
        if "search" in done and self.search.families:
            return False
        if "search" in done and self.search.complete and not self.members_wanted:
            return True
        if "repairs" in done and self.repairs.minimum:
            return self.repairs.size == 0
        if "prediction" in done and self.prediction.repair_size is not None:
            return self.prediction.repair_size == 0
        return None

    @cached_property
    def too_little(self) -> str | None:
        """If the data are consistent, but that says next to nothing: why."""
        from signcore.exact.too_little import too_little_to_tell

        is_of_the_network_alone = self.data_notes.file is None and not self.case.observations
        if is_of_the_network_alone or self.known_to_be_consistent() is False:
            return None
        reason = too_little_to_tell(self.case)
        return reason if reason and (self.known_to_be_consistent() or self.verdict.consistent) else None

    @cached_property
    def reduction(self) -> "Reduction":
        from signcore.exact.reduce import reduce_case

        return reduce_case(self.case)

    @cached_property
    def search(self) -> MicResult:
        """The families, as far as the search went. The row cap bounds their table, not the MICs that they stand for."""
        given: dict[str, Any] = {
            name: value for name, value in vars(self.settings).items() if name in Search.__annotations__
        }
        given["containing"] = self.members_wanted
        if not self.settings.stop_at_row_cap:
            given["families_only"] = True
            if self.settings.max_work is None and not self.settings.max_size:
                given["max_work"] = DEFAULT_WORK
        return search_mics(self.case, Search(**given), self.progress)

    @cached_property
    def mics(self) -> MicResult:
        """Those that fit into their table."""
        return self.search if self.settings.families_only else within_rows(self.search, self.settings.max_rows)

    @cached_property
    def spelt_out(self) -> MicResult:
        return self.mics

    @cached_property
    def members_wanted(self) -> list[str]:
        wanted = Profile(inputs=frozenset(self.settings.containing))
        is_respelled = wanted.inputs and self.settings.ignore_case
        return sorted((match_profile(wanted, self.network, ignore_case=True) if is_respelled else wanted).inputs)

    @property
    def in_no_mic(self) -> list[str]:
        """The wanted members that are proved to be in none."""
        members = {node for family in self.search.families for slot in family.slots for node in slot}
        return [gene for gene in self.members_wanted if gene not in members] if self.search.complete else []

    @cached_property
    def families(self) -> list[Family]:
        return sorted_families(self.search.families)

    @cached_property
    def has_every_mic(self) -> bool:
        """Do the families, and so the regions and suspects, stand for all MICs?"""
        return self.search.complete and not self.members_wanted

    @property
    def was_stopped(self) -> bool:
        """Did the search end before the size or the rows that were asked for?"""
        return self.search.stopped_by in ("time-limit", "signal", "max-work")

    @cached_property
    def mic_count(self) -> int:
        return sum(family.count for family in self.families)

    @cached_property
    def regions(self) -> list["CompactRegion"]:
        from signcore.exact.merge import merge_families

        return merge_families(self.families, self.network, self.settings.overlap)

    @cached_property
    def suspects(self) -> list["Suspect"]:
        from signcore.exact.suspects import rank_suspects

        return rank_suspects(self.families, self.network, self.profile, states=self.settings.states)

    def explanation(self, mic: Mic) -> list[str]:
        from signcore.exact.explain import explanation_steps

        return explanation_steps(mic, self.network, self.profile, self.settings.states, self.settings.founded)

    @cached_property
    def repairs(self) -> "RepairResult":
        from signcore.exact.repair import repair_cases

        settings = self.settings
        return repair_cases(
            [self.case], settings.by, settings.limit, settings.time_limit, settings.max_rows, settings.engine
        )

    @cached_property
    def prediction(self) -> "Prediction":
        from signcore.exact.predict import predict_case

        return predict_case(self.case, self.settings.by, self.settings.time_limit, self.settings.engine)

    def newly_predicted(self, prediction: "Prediction") -> int:
        return len(prediction.states.keys() - self.case.observations.keys())

    def overturned(self, prediction: "Prediction") -> int:
        states, seen = prediction.states, self.case.observations
        return sum(set(MEANS[seen[node]]).isdisjoint(MEANS[states[node]]) for node in states.keys() & seen.keys())

    @cached_property
    def agreement(self) -> "Agreement":
        from signcore.evidence.agreement import measure_agreement

        settings = self.settings
        return measure_agreement(
            self.network, self.profile, shuffles=settings.shuffles, seed=settings.seed, use=settings.use
        )

    @cached_property
    def regulators(self) -> "Ranking":
        from signcore.evidence.regulators import rank_regulators

        return rank_regulators(self.network, self.profile, use=self.settings.use)

    @cached_property
    def likely_signs(self) -> "LikelySigns":
        from signcore.evidence.likely_signs import likely_signs

        return likely_signs(self.network, self.profile)

    def likely_count(self, least_confidence: float) -> int:
        """Of the unobserved nodes, going by the confidence as it is written."""
        sure = (node for node, own in self.likely_signs.confidence.items() if round(own, 3) >= least_confidence)
        return sum(node not in self.profile.signs for node in sure)

    @cached_property
    def audit(self) -> "Audit":
        from signcore.evidence.audit import audit_edges

        return audit_edges(self.network, [self.profile], wrong_share=self.settings.wrong_share)

    @cached_property
    def plain_conflicts(self) -> "Conflicts":
        from signcore.evidence.conflicts import plain_conflicts

        return plain_conflicts(self.network, self.profile, self.case.inputs, self.settings.seed)

    def holdout(self, by: RepairBy | None) -> "Holdout":
        """Try the predictions on hidden genes: by evidence and, given a kind of repair, by logic."""
        from signcore.evidence.holdout import holdout
        from signcore.exact.predict import predict_case

        def logic(rest: Profile) -> Mapping[str, Sign] | None:
            found = by and predict_case(replace(self.case, profile=rest), by, self.settings.time_limit)
            return found.signs if found and found.complete else None

        return holdout(self.network, self.profile, logic, self.settings.seed)
