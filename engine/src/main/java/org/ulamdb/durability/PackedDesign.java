package org.ulamdb.durability;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A serialized design, for a cluster's tasks. A task has its own copy of the stochastic process and
 * the guides, which are code, so only their indexes are sent.
 */
record PackedDesign(byte[] bytes) implements Serializable {
  private record Place(int number) implements Serializable {}

  private static List<Object> knownEverywhere(Event event) {
    List<Object> known = new ArrayList<>(List.of(Design.PLAIN, event.process()));
    known.addAll(event.guides());
    return known;
  }

  static PackedDesign of(Design design, Event event) {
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
    return new PackedDesign(bytes.toByteArray());
  }

  Design unpack(Event event) {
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
      return (Design) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  boolean isSameAs(PackedDesign other) {
    return Arrays.equals(bytes, other.bytes);
  }
}
