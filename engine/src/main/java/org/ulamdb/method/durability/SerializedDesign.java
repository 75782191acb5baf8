package org.ulamdb.method.durability;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ulamdb.method.durability.paths.PathEvent;
import org.ulamdb.method.durability.paths.SplittingDesign;

/**
 * A serialized design, for a cluster's tasks. A task has its own copy of the stochastic process and
 * the guides, which are code, so only their indexes are sent.
 */
record SerializedDesign(byte[] bytes) implements Serializable {
  private record Place(int number) implements Serializable {}

  private static List<Object> knownEverywhere(PathEvent event) {
    List<Object> known = new ArrayList<>(List.of(SplittingDesign.PLAIN, event.process()));
    known.addAll(event.guides());
    return known;
  }

  static SerializedDesign of(SplittingDesign design, PathEvent event) {
    List<Object> known = knownEverywhere(event);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object part) {
            return known.contains(part) ? new Place(known.indexOf(part)) : part;
          }
        }) {
      out.writeObject(design);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
    return new SerializedDesign(bytes.toByteArray());
  }

  SplittingDesign unpack(PathEvent event) {
    List<Object> known = knownEverywhere(event);
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          {
            enableResolveObject(true);
          }

          @Override
          protected Object resolveObject(Object part) {
            return part instanceof Place place ? known.get(place.number()) : part;
          }
        }) {
      return (SplittingDesign) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  boolean isSameAs(SerializedDesign other) {
    return Arrays.equals(bytes, other.bytes);
  }
}
