/**
 * The two special-purpose models of the MCDB paper (Jampani et al., TODS 2011): the Bayesian demand
 * of its query Q4 and the Asian option of Q8. Only the registry refers to them.
 */
@NullMarked
package org.ulamdb.vg.mcdb;

import org.jspecify.annotations.NullMarked;
