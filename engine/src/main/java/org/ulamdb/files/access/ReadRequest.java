package org.ulamdb.files.access;

import java.io.Serializable;

/** What a statement asks to read from outside the database. Equal requests give the same table. */
public interface ReadRequest extends Serializable {}
