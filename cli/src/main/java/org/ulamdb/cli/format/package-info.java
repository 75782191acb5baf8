/**
 * Results and errors as text: aligned tables for people, and CSV, JSON and Markdown for programs.
 * Only a table rounds, and it rounds an estimate to the digits that its error allows.
 */
@NullMarked
package org.ulamdb.cli.format;

import org.jspecify.annotations.NullMarked;
