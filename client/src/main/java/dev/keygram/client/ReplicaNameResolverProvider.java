package dev.keygram.client;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.net.HostAndPort;
import io.grpc.Attributes;
import io.grpc.EquivalentAddressGroup;
import io.grpc.NameResolver;
import io.grpc.NameResolverProvider;
import io.grpc.NameResolverRegistry;
import io.grpc.Status;
import io.grpc.StatusOr;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves a list of {@code HOST:PORT}, for which gRPC has no scheme of its own in Java. */
final class ReplicaNameResolverProvider extends NameResolverProvider {
  private static final String SCHEME = "keygram-replicas";
  private static final int PRIORITY = 1;

  static {
    NameResolverRegistry.getDefaultRegistry().register(new ReplicaNameResolverProvider());
  }

  /** Checks what a user gave, and returns it as a target for gRPC. */
  static String target(String given) {
    if (given.contains(":/")) {
      return given;
    }
    List<HostAndPort> replicas = parse(given);
    String list =
        Joiner.on(',').join(replicas).replace("%", "%25").replace("[", "%5B").replace("]", "%5D");
    return (replicas.size() == 1 ? "dns" : SCHEME) + ":///" + list;
  }

  private static List<HostAndPort> parse(String list) {
    List<HostAndPort> replicas = new ArrayList<>();
    for (String replica : Splitter.on(',').trimResults().split(list)) {
      checkArgument(
          replica.matches("([\\w.-]+|\\[[\\w:.%]+]):[0-9]{1,5}"),
          "a server is HOST:PORT, such as localhost:50051, not \"%s\"",
          replica);
      replicas.add(HostAndPort.fromString(replica));
    }
    return replicas;
  }

  @Override
  protected boolean isAvailable() {
    return true;
  }

  @Override
  protected int priority() {
    return PRIORITY;
  }

  @Override
  public String getDefaultScheme() {
    return SCHEME;
  }

  @Override
  public @Nullable NameResolver newNameResolver(URI target, NameResolver.Args args) {
    return SCHEME.equals(target.getScheme())
        ? new Resolver(parse(target.getPath().substring(1)), args)
        : null;
  }

  private static final class Resolver extends NameResolver {
    private final List<HostAndPort> replicas;
    private final Args args;
    private @Nullable Listener2 listener;

    Resolver(List<HostAndPort> replicas, Args args) {
      this.replicas = replicas;
      this.args = args;
    }

    @Override
    public String getServiceAuthority() {
      return replicas.get(0).toString();
    }

    @Override
    public void start(Listener2 newListener) {
      listener = newListener;
      refresh();
    }

    @Override
    public void refresh() {
      Listener2 current = requireNonNull(listener);
      requireNonNull(args.getOffloadExecutor())
          .execute(
              () -> {
                List<EquivalentAddressGroup> found = new ArrayList<>();
                for (HostAndPort replica : replicas) {
                  try {
                    found.add(
                        new EquivalentAddressGroup(
                            Arrays.stream(InetAddress.getAllByName(replica.getHost()))
                                .<SocketAddress>map(
                                    address -> new InetSocketAddress(address, replica.getPort()))
                                .toList(),
                            Attributes.newBuilder()
                                .set(
                                    EquivalentAddressGroup.ATTR_AUTHORITY_OVERRIDE,
                                    replica.toString())
                                .build()));
                  } catch (UnknownHostException e) {
                    // The others can serve, and gRPC resolves again when a connection is lost.
                  }
                }
                if (found.isEmpty()) {
                  current.onError(Status.UNAVAILABLE.withDescription("none of the hosts is known"));
                } else {
                  current.onResult(
                      ResolutionResult.newBuilder()
                          .setAddressesOrError(StatusOr.fromValue(found))
                          .build());
                }
              });
    }

    @Override
    public void shutdown() {
      // It holds nothing.
    }
  }
}
