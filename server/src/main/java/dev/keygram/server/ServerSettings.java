package dev.keygram.server;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.server.internal.catalogue.CacheBudget;
import dev.keygram.server.internal.catalogue.HostedModel;
import dev.keygram.server.internal.security.ServerSecurity;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings that a {@link KeygramServer.Builder} collects, with their defaults. */
final class ServerSettings {
  private static final long MAX_DEFAULT_CACHE_BYTES = 256_000_000;

  record Folder(Path path, ModelOpener opener, Duration reloadInterval) {}

  final Map<String, LanguageModel> models = new LinkedHashMap<>();
  final Map<String, Path> lexicons = new HashMap<>();
  final Map<String, Path> languages = new HashMap<>();
  final Map<Limit, Long> limits = new EnumMap<>(Limit.class);
  @Nullable Folder folder;
  @Nullable Charset encoding;
  @Nullable List<String> blockedWords;
  long cacheBytes = Math.min(MAX_DEFAULT_CACHE_BYTES, Runtime.getRuntime().maxMemory() / 8);
  long cacheEntries = Long.MAX_VALUE;
  String host = "127.0.0.1";
  int port = KeygramServer.DEFAULT_PORT;
  @Nullable Integer metricsPort;
  @Nullable Path certificate;
  @Nullable Path key;
  @Nullable Path clientAuthority;
  List<String> tokens = List.of();
  boolean allowInsecure;
  Duration warmUp = Duration.ZERO;
  Duration drain = Duration.ofSeconds(10);

  CacheBudget cacheBudget() {
    return new CacheBudget(cacheBytes, cacheEntries);
  }

  HostedModel.Options modelOptions(String model) {
    return new HostedModel.Options(
        cacheBudget(),
        lexicons.getOrDefault(model, lexicons.get("")),
        languages.getOrDefault(model, languages.get("")),
        encoding,
        blockedWords);
  }

  ServerSecurity security() {
    return new ServerSecurity(certificate, key, clientAuthority, tokens);
  }
}
