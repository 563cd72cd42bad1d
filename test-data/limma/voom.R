# Writes ../counts.tsv and voom.tsv, which tests/test_counts.py holds signcore to. Run it in this folder: Rscript voom.R
library(edgeR)
set.seed(1)
treated <- rep(c(FALSE, TRUE), c(13, 12))
means <- outer(2^c(rep(8, 12), runif(138, -2, 11)), runif(25, 0.5, 2))
means[1:12, treated] <- means[1:12, treated] * 8^c(1, 1, -1, 1, -1, -1, 1, -1, 0, 0, 0, 0)
counts <- matrix(rnbinom(length(means), mu = means, size = 25), nrow(means))
dimnames(counts) <- list(paste0("G", 1:150), paste0(ifelse(treated, "drug_", "ctrl_"), c(1:13, 1:12)))
write.table(data.frame(gene = rownames(counts), counts), "../counts.tsv", sep = "\t", quote = FALSE, row.names = FALSE)
uneven <- c("a", "a", "a", "b", "c", "a", "b", "b", "d")
cases <- list(
  large = list(1:25, NULL), small = list(c(1, 2, 14), NULL),
  pairs = list(c(1:3, 14:16), rep(c("a", "b", "c"), 2)), uneven = list(c(1:5, 14:17), uneven)
)
write.table(do.call(rbind, lapply(names(cases), function(case) {
  group <- treated[cases[[case]][[1]]]
  block <- cases[[case]][[2]]
  design <- if (is.null(block)) model.matrix(~group) else model.matrix(~ block + group)
  y <- DGEList(counts[, cases[[case]][[1]]])
  y <- calcNormFactors(y[filterByExpr(y, design), , keep.lib.sizes = FALSE])
  table <- topTable(eBayes(lmFit(voom(y, design), design)), coef = ncol(design), number = Inf, sort.by = "none")
  data.frame(case, gene = rownames(table), t = signif(table$t, 8), padj = signif(table$adj.P.Val, 8))
})), "voom.tsv", sep = "\t", quote = FALSE, row.names = FALSE)
