"""Everything that a list of MICs says about one profile, worked out once for the tables and the report."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from signcore.analyses.check import Verdict, check
from signcore.analyses.explain import explanation_steps
from signcore.analyses.families import group_into_families
from signcore.analyses.merge import Overlap, Region, merge_overlapping
from signcore.analyses.mics import MicResult, find_mics
from signcore.analyses.suspects import Suspect, rank_suspects
from signcore.errors import InputError
from signcore.model import Family, GuessInputs, Mic, Network, Profile, all_inputs, sorted_mics
from signcore.notes import listed

_REMEDY = "Pass the network, profile, --inputs and --guess-inputs that gave these MICs."


@dataclass(frozen=True)
class Diagnosis:
    network: Network
    profile: Profile
    guess_inputs: GuessInputs
    overlap: Overlap
    mics: list[Mic]
    """By size, then by names, so that they are numbered as `signcore mics` numbers them."""

    @classmethod
    def of(
        cls, mics: Iterable[Mic], network: Network, profile: Profile, guess_inputs: GuessInputs, overlap: Overlap
    ) -> "Diagnosis":
        return cls(network, profile, guess_inputs, overlap, sorted_mics(mics))

    @cached_property
    def verdict(self) -> Verdict:
        return check(self.network, self.profile, guess_inputs=self.guess_inputs)

    @cached_property
    def families(self) -> list[Family]:
        return group_into_families(self.mics, self.network, self.profile, guess_inputs=self.guess_inputs)

    @cached_property
    def regions(self) -> list[Region]:
        return merge_overlapping(self.mics, self.network, self.overlap)

    @cached_property
    def suspects(self) -> list[Suspect]:
        return rank_suspects(self.families, self.network, self.profile)

    def require_conflicts(self) -> None:
        """Refuse MICs that belong to other data or other settings."""
        members = set[str]().union(*self.mics)
        if inputs := sorted(members & all_inputs(self.network, self.profile, self.guess_inputs)):
            raise InputError(f"{inputs[0]} is listed in a MIC, but is an input.", _REMEDY)
        for family in self.families:
            explanation_steps(next(iter(family)), self.network, self.profile)

    def search_again(self, time_limit: float | None) -> MicResult:
        """Find out how complete the list is. A table cannot say so itself, and its rows may have been edited."""
        found = find_mics(
            self.network,
            self.profile,
            guess_inputs=self.guess_inputs,
            time_limit=time_limit,
            max_rows=max(1, sum(map(len, self.mics))),
        )
        true, given = set(found), set(self.mics)
        for mic in self.mics:
            if mic not in true and (found.complete or len(mic) <= found.complete_up_to_size):
                raise InputError(f"the set of {listed(mic)} is no MIC of {self.profile.name}.", _REMEDY)
        if missing := true - given:
            size = min(min(map(len, missing)) - 1, found.complete_up_to_size)
            return replace(found, complete_up_to_size=size, stopped_by="max-rows")
        return found
