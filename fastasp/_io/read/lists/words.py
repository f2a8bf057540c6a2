"""The words that usually head a list's columns."""

import re

from fastasp._io.read.delimited.names import bare, is_index_name, is_parquet_index_name

_LABEL = re.compile(
    r"(?:(?:gene|protein|node|vertex|symbol|name|label|id|identifier|accession|locus|orf|entrez"
    r"|ensembl|uniprot|hgnc|hugo|ncbi|string|official|approved|preferred|systematic|source|target"
    r"|seed|member|region|list)s?){1,4}"
)
_MEASURE = re.compile(
    r".*(?:score|rank|count|degree|weight|value|pval|qval|foldchange|distance)s?"
    r"|log[0-9]*fc|padj|fdr|freq|frequency|size|order|row|betweenness|closeness|impact"
)
_SET = re.compile(
    r"(?:gene)?(?:drug|drugbank|compound|chemical|disease|disorder|phenotype|trait|set|group"
    r"|pathway|module|complex|cluster|community|term|signature)s?(?:name|id)?"
)


def names_sets(name: str) -> bool:
    return bool(_SET.fullmatch(bare(name)))


def names_labels(name: str) -> bool:
    return bool(_LABEL.fullmatch(bare(name)))


def names_measure(name: str) -> bool:
    return bool(_MEASURE.fullmatch(bare(name)))


def names_index(name: str) -> bool:
    return is_index_name(name) or is_parquet_index_name(name)
