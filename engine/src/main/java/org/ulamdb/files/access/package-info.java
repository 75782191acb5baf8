/**
 * What all file formats share: paths and patterns, options, compression and text encodings. Each
 * format presents a file as a {@link org.ulamdb.files.access.DataFile}, whose text is yet to be
 * typed.
 */
@NullMarked
package org.ulamdb.files.access;

import org.jspecify.annotations.NullMarked;
