package org.ulamdb.files.access;

import java.util.List;
import java.util.Map;

/**
 * A request for the rows of some data files.
 *
 * @param paths names or patterns
 * @param options by lower-case name: boxed values, lists of text or of types, and maps to types
 */
public record FileRequest(List<String> paths, FileFormat format, Map<String, Object> options)
    implements ReadRequest {
  /** A file in the format that its name suggests. */
  public static FileRequest of(String path) {
    return new FileRequest(List.of(path), FileFormat.of(path), Map.of());
  }
}
