/**
 * Sorts more n-grams than fit in memory. An {@link dev.keygram.training.internal.sort.NgramSorter}
 * writes sorted runs to a {@link dev.keygram.training.internal.sort.TempFile}, and a {@link
 * dev.keygram.training.internal.sort.RunMerger} reads them back as one sequence. A {@link
 * dev.keygram.training.internal.sort.SortWorkspace} owns the files, buffers and threads of one
 * training.
 */
@NullMarked
package dev.keygram.training.internal.sort;

import org.jspecify.annotations.NullMarked;
