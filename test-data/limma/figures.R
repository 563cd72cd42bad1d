# Writes figures.tsv, which tests/test_matrices.py holds signcore to. Run it in this folder: Rscript figures.R
library(limma)
intensities <- log2(as.matrix(read.delim("../matrix.tsv", row.names = 1)))
cases <- list(full = intensities, one_control = intensities[, 3:6], equal_variances = intensities[, 1:6])
cases$equal_variances[] <- outer(seq_len(nrow(intensities)) / 10, c(0, 0, 0, 1, 1, 1)) + rep(c(-0.1, 0, 0.1), each = nrow(intensities))
figures <- do.call(rbind, lapply(names(cases), function(case) {
  fit <- eBayes(lmFit(cases[[case]], cbind(1, startsWith(colnames(cases[[case]]), "drug"))))
  table <- topTable(fit, coef = 2, number = Inf, sort.by = "none")
  data.frame(case, gene = rownames(table), lfc = signif(table$logFC, 10), padj = signif(table$adj.P.Val, 10))
}))
write.table(figures, "figures.tsv", sep = "\t", quote = FALSE, row.names = FALSE)

# Rounded for ties, shifted, and with gaps.
uneven <- round(intensities, 1) + rep(0:5 / 2, each = nrow(intensities))
uneven[cbind(c(2, 5, 5, 9), c(1, 1, 4, 6))] <- NA
write.table(cbind(uneven, signif(normalizeQuantiles(uneven), 12)), "quantiles.tsv", sep = "\t", col.names = FALSE, row.names = FALSE)
