"""A network and a profile under one model, with what every exact question works out from them first."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import get_args

from signcore.errors import InputError, require_choice
from signcore.model import GuessInputs, Network, Profile, State, States, all_inputs
from signcore.solve.clauses.groups import Constraints, Group, constraints
from signcore.solve.clauses.problem import Problem, kernel
from signcore.solve.clauses.states import Encoder


@dataclass(frozen=True, eq=False, repr=False)
class Case:
    network: Network
    profile: Profile
    guess_inputs: GuessInputs
    states: States = 2
    founded: bool = False

    def __post_init__(self) -> None:
        require_choice("guess_inputs", self.guess_inputs, get_args(GuessInputs))
        if self.states not in get_args(States):
            raise InputError(f"states cannot be {self.states!r}.", "Choose 2 or 3.")

    @property
    def is_classic(self) -> bool:
        """Is this the paper's model: two states, in which a loop may explain itself?"""
        return self.states == 2 and not self.founded

    @cached_property
    def observations(self) -> Mapping[str, State]:
        return self.profile.observations(self.states)

    @cached_property
    def inputs(self) -> frozenset[str]:
        return all_inputs(self.network, self.profile, self.guess_inputs)

    @cached_property
    def constraints(self) -> Constraints:
        """The clauses of the classic model."""
        return constraints(self.network, self.profile, self.inputs)

    @cached_property
    def encoder(self) -> Encoder:
        """For the clauses of the other models."""
        return Encoder(self.network, self.profile, self.inputs, self.states, self.founded)

    @cached_property
    def problem(self) -> Problem:
        """What is left to search, and which nodes are interchangeable in it."""
        groups: Mapping[str, Group] = self.constraints.groups if self.is_classic else self.encoder.groups(whole=False)
        return Problem(*kernel(groups))
