/**
 * VG functions whose parameters are tables: a choice among values or rows, correlated normals,
 * copulas, and Dirichlet and multinomial shares. Rows are put in a canonical order and draws are
 * keyed by id, so the order of a table cannot matter.
 */
@NullMarked
package org.ulamdb.vg.multivariate;

import org.jspecify.annotations.NullMarked;
