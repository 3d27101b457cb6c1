package dev.keygram.server;

import dev.keygram.formats.internal.io.Printable;
import io.grpc.Status;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The models that a server hosts, by name. It is immutable. */
final class Catalogue {
  private final Map<String, HostedModel> models = new LinkedHashMap<>();

  Catalogue(List<HostedModel> hosted) {
    hosted.forEach(model -> models.put(model.name(), model));
  }

  Collection<HostedModel> all() {
    return models.values();
  }

  /** Returns a model, or the first for an empty name. Throws NOT_FOUND if there is none. */
  HostedModel get(String name) {
    HostedModel model = name.isEmpty() ? all().iterator().next() : models.get(name);
    if (model == null) {
      throw Status.NOT_FOUND
          .withDescription(
              "there is no model "
                  + Printable.quote(name)
                  + "; this server has "
                  + String.join(", ", models.keySet()))
          .asRuntimeException();
    }
    return model;
  }
}
