"""What can be had by name: addresses, checksums, licences and citations."""

import re
from typing import NamedTuple


class Terms(NamedTuple):
    licence: str
    citation: str


class Remote(NamedTuple):
    """One file of a host."""

    name: str
    kind: str
    address: str
    terms: Terms
    release: str | None = None
    """None if the host changes the file in place."""
    sha256: str | None = None
    """Only of files whose very bytes were at hand."""
    begins: str = ""
    """A pattern in its first lines, in any letter case. Hosts send errors with the status of success, too."""
    ends: str = ""
    """A pattern in its last lines."""
    separator: str | None = None
    """Of a table, whose last row must be whole."""
    saved_as: str | None = None

    @property
    def file(self) -> str:
        """Its name in the cache."""
        return self.saved_as or self.address.partition("?")[0].rpartition("/")[2]


_NCBI = "https://ftp.ncbi.nlm.nih.gov"
_NCBI_LICENCE = "NCBI sets no restrictions; submitters may claim rights"
_GEO = Terms(_NCBI_LICENCE, "NCBI's Gene Expression Omnibus, and the submitters' paper")
_YEAST = "https://raw.githubusercontent.com/bioasp/ingranalyze/b3b4509d630af011d279eda80666d38e627b0a1f/Yeastdata"
_IGGY = "https://raw.githubusercontent.com/bioasp/iggy/d3e6f8aea999bfcdfab919ae5c02f30d3f53ff96/data"
_BIOASP_LICENCE = "its repository is under GPL-3; the data are their authors'"


def _genes(name: str, path: str) -> Remote:
    address = f"{_NCBI}/gene/DATA/GENE_INFO/{path}.gene_info.gz"
    return Remote(name, "id map", address, Terms(_NCBI_LICENCE, "NCBI Gene"), begins="symbol", separator="\t")


COLLECTRI = Remote(
    "collectri",
    "network",
    "https://zenodo.org/records/8192729/files/CollecTRI_regulons.csv?download=1",
    Terms(
        "freely available; each resource in it keeps its own licence",
        "Müller-Dott et al. 2023, doi:10.1101/2023.03.30.534849",
    ),
    release="Zenodo record 8192729",
    begins=r"\A.*source.*,.*target",
    separator=",",
)
MOUSE_ORTHOLOGS = Remote(
    "collectri-mouse",
    "orthologs",
    "https://storage.googleapis.com/public-download-files/hcop/human_mouse_hcop_fifteen_column.txt.gz",
    Terms("HGNC's terms, at genenames.org", "Yates et al. 2021, Briefings in Bioinformatics 22(6), bbab155"),
    begins=r"\A(?=.*\bhuman_symbol\b)(?=.*\bmouse_symbol\b)(?=.*\bsupport\b)",
    separator="\t",
)
COLLECTRI_MOUSE = COLLECTRI._replace(name="collectri-mouse", release=f"{COLLECTRI.release}, by HCOP's mouse orthologs")
_NAMED = (
    COLLECTRI,
    COLLECTRI_MOUSE,
    Remote(
        "omnipath",
        "network",
        "https://omnipathdb.org/interactions"
        "?datasets=omnipath&fields=curation_effort,references,sources&format=tsv&genesymbols=1",
        Terms(
            "each resource in it keeps its own licence; not all allow commercial use",
            "Türei, Korcsmáros and Saez-Rodriguez 2016, doi:10.1038/nmeth.4077",
        ),
        begins=r"\A.*source.*target",
        separator="\t",
        saved_as="omnipath_interactions.tsv",
    ),
    Remote(
        "yeast-guelzim",
        "network",
        f"{_YEAST}/yeast_guelzim.net",
        Terms(_BIOASP_LICENCE, "Guelzim et al. 2002"),
        release="commit b3b4509",
        sha256="632cee54647b8be78cc96a9826110aa38663bd8d9036c826cd2a11bb58b345a9",
    ),
    Remote(
        "yeast-snf2",
        "profile",
        f"{_YEAST}/yeast_snf2.obs",
        Terms(_BIOASP_LICENCE, "Sudarsanam et al. 2000"),
        release="commit b3b4509",
        sha256="a94375cf7b1eb5b7aac9030fbbebecfb0393b4368cae9e92505747eb6c134fcb",
    ),
    Remote(
        "regulondb-2013",
        "network",
        f"{_IGGY}/Ecoli/Ecoli_2013.cif",
        Terms(_BIOASP_LICENCE, "RegulonDB, 2013"),
        release="commit d3e6f8a",
        sha256="4106460a891a8c8f6198305fcef6576650bdb1e9dd831b70d213251f5825baa9",
    ),
    _genes("genes-human", "Mammalia/Homo_sapiens"),
    _genes("genes-mouse", "Mammalia/Mus_musculus"),
    _genes("genes-rat", "Mammalia/Rattus_norvegicus"),
    _genes("genes-yeast", "Fungi/Saccharomyces_cerevisiae"),
    _genes("genes-ecoli", "Archaea_Bacteria/Escherichia_coli_str._K-12_substr._MG1655"),
)
NAMED = {remote.name: remote for remote in _NAMED}
ACCESSIONS = (
    Remote("GSEn", "series", f"{_NCBI}/geo/series/", _GEO),
    Remote("GDSn", "data set", f"{_NCBI}/geo/datasets/", _GEO),
    Remote("GPLn", "id map", f"{_NCBI}/geo/platforms/", _GEO),
)
"""For the list: each stands for all accessions of its kind."""
_SERIES, _DATA_SETS, _PLATFORMS = ACCESSIONS


def matrix_folder(series: str) -> str:
    return f"{_folder(_SERIES, series)}/matrix/"


def series_matrix(name: str) -> Remote:
    """`name` is GSE1, or GSE1-GPL2 for a series on several platforms."""
    address = f"{matrix_folder(name.partition('-')[0])}{name}_series_matrix.txt.gz"
    return _SERIES._replace(name=name, address=address, begins="!series_|!sample_", ends="_table_end")


def download_page(series: str) -> str:
    return f"https://www.ncbi.nlm.nih.gov/geo/download/?acc={series}"


def read_counts(series: str, genome: str) -> Remote:
    file = f"{series}_raw_counts_{genome}_NCBI.tsv.gz"
    return _SERIES._replace(
        name=f"{series}, read counts",
        address=f"https://www.ncbi.nlm.nih.gov/geo/download/?type=rnaseq_counts&acc={series}&format=file&file={file}",
        begins=r"\AGeneID\tGSM",
        separator="\t",
        saved_as=file,
    )


def data_set(name: str) -> Remote:
    address = f"{_folder(_DATA_SETS, name)}/soft/{name}.soft.gz"
    return _DATA_SETS._replace(name=name, address=address, begins=r"[!^]dataset", ends="_table_end")


def annotation(name: str) -> Remote:
    return _PLATFORMS._replace(name=name, address=f"{_folder(_PLATFORMS, name)}/annot/{name}.annot.gz", begins="symbol")


def submitted_platform(name: str) -> Remote:
    return _PLATFORMS._replace(
        name=name,
        address=f"https://www.ncbi.nlm.nih.gov/geo/query/acc.cgi?targ=self&acc={name}&form=text&view=full",
        release="the submitter's table",
        begins=rf"\^platform = {name}\b",
        ends="_table_end",
        saved_as=f"{name}.soft",
    )


def _folder(kind: Remote, accession: str) -> str:
    """GEO keeps a thousand accessions in a folder: GSE20986 in GSE20nnn, and GSE12 in GSEnnn."""
    return f"{kind.address}{re.sub(r'[0-9]{1,3}$', 'nnn', accession)}/{accession}"
