from .analysis.analyse import analyse as analyse
from .analysis.analysis import Analysis as Analysis
from .analysis.settings import Settings as Settings
from .errors import InputError as InputError, SolverError as SolverError
from .evidence.agreement import Agreement as Agreement, measure_agreement as measure_agreement
from .evidence.audit import (
    Audit as Audit,
    AuditedEdge as AuditedEdge,
    apply_audit as apply_audit,
    audit_edges as audit_edges,
)
from .evidence.likely_signs import LikelySigns as LikelySigns, likely_signs as likely_signs
from .evidence.proposals import (
    Extension as Extension,
    ProposedEdge as ProposedEdge,
    apply_extension as apply_extension,
    propose_edges as propose_edges,
)
from .evidence.regulators import Ranking as Ranking, Regulator as Regulator, rank_regulators as rank_regulators
from .exact.check import Verdict as Verdict, check as check
from .exact.explain import explain_mic as explain_mic
from .exact.families import group_into_families as group_into_families
from .exact.fit import Edit as Edit, FitResult as FitResult, apply_fit as apply_fit, fit_network as fit_network
from .exact.merge import Region as Region, merge_overlapping as merge_overlapping
from .exact.mics import MicResult as MicResult, find_mics as find_mics
from .exact.predict import Prediction as Prediction, predict as predict
from .exact.reduce import Reduction as Reduction, reduce as reduce
from .exact.repair import RepairResult as RepairResult, apply_repair as apply_repair, find_repairs as find_repairs
from .exact.suspects import Suspect as Suspect, rank_suspects as rank_suspects
from .examples import write_example as write_example
from .get.named import get as get
from .model import (
    Change as Change,
    Contrast as Contrast,
    Edge as Edge,
    Family as Family,
    Matrix as Matrix,
    Mic as Mic,
    Network as Network,
    Profile as Profile,
)
from .notes import Notes as Notes
from .pipeline.study import Study as Study, analyse_all as analyse_all
from .read.data_files import read_contrasts as read_contrasts, read_matrix as read_matrix
from .read.networks.reader import from_networkx as from_networkx, read_network as read_network
from .read.profiles import read_profile as read_profile
from .report.page import render_report as render_report
from .signs.matching import match_profile as match_profile
from .signs.threshold import threshold as threshold
from .signs.two_groups import compare_groups as compare_groups
from .write.files import write_network as write_network, write_profile as write_profile
from .write.graphs import to_networkx as to_networkx

__version__: str
