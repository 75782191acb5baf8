/**
 * From the parse tree to Calcite's syntax tree, with tables, files, functions and stored
 * definitions resolved. {@link org.ulamdb.sql.build.QueryCompiler} drives the whole front end, and
 * estimation methods add their syntax through {@link org.ulamdb.sql.build.MethodSyntax}.
 */
@NullMarked
package org.ulamdb.sql.build;

import org.jspecify.annotations.NullMarked;
