/**
 * Maximum likelihood for the families of distributions, with standard errors, tests of fit and the
 * posterior of the parameters. A family supplies only a {@link
 * org.ulamdb.vg.likelihood.SearchSpace}: its density and tails are those that it draws by. Results
 * have the same bits on every machine, and for any order of the values.
 */
@NullMarked
package org.ulamdb.vg.likelihood;

import org.jspecify.annotations.NullMarked;
