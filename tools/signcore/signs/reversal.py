"""Turn a comparison round, so that what was its reference is on top."""

from dataclasses import replace

from signcore.model import Contrast, Profile, State

_OPPOSITE: dict[State, State] = {0: 0, "notPlus": "notMinus", "notMinus": "notPlus"}


def reversed_contrast(contrast: Contrast) -> Contrast:
    """What a treatment set is turned too: without its stimulus, a node is lower."""
    statistic = contrast.statistic
    return replace(
        contrast,
        lfc=[0.0 - change for change in contrast.lfc],
        statistic=None if statistic is None else [0.0 - value for value in statistic],
        treated={node: -sign for node, sign in contrast.treated.items()},
        direction=_reversed_words(contrast.direction),
    )


def reversed_profile(profile: Profile) -> Profile:
    """A node that could not go down on the way there cannot go up on the way back."""
    return replace(
        profile,
        signs={node: -sign for node, sign in profile.signs.items()},
        weak={node: _OPPOSITE[state] for node, state in profile.weak.items()},
        at_min=profile.at_max,
        at_max=profile.at_min,
        values={node: 0.0 - value for node, value in profile.values.items()},
        volcano={node: (0.0 - change, height) for node, (change, height) in profile.volcano.items()},
    )


def _reversed_words(direction: str | None) -> str | None:
    if direction is None:
        return None
    groups = direction.split(" over ")
    return " over ".join(reversed(groups)) if len(groups) == 2 else f"the reverse of {direction}"
