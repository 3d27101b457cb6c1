package dev.keygram.proto.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads certificates and keys, and says which file is at fault. */
public final class Pem {
  private static final Pattern KEY =
      Pattern.compile("-----BEGIN ((?:[A-Z]+ )?)PRIVATE KEY-----([^-]*)");

  /** A chain of certificates, with the private key of its first. */
  public record Identity(List<X509Certificate> chain, PrivateKey key) {
    @Override
    public String toString() {
      return "Identity";
    }
  }

  private Pem() {}

  public static List<X509Certificate> certificates(Path file) throws IOException {
    String text =
        read(file)
            .replaceAll("(?s)-----BEGIN [A-Z ]*(KEY|PARAMETERS)-----.*?-----END [A-Z ]*-----", "")
            .strip();
    List<X509Certificate> found;
    try {
      found =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(
                  new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1)))
              .stream()
              .map(X509Certificate.class::cast)
              .toList();
    } catch (CertificateException e) {
      found = List.of();
    }
    if (found.isEmpty()) {
      throw new IOException(
          file + ": expected certificates in PEM, starting with -----BEGIN CERTIFICATE-----");
    }
    return found;
  }

  public static Identity identity(Path certificate, Path key) throws IOException {
    List<X509Certificate> chain = certificates(certificate);
    Matcher block = KEY.matcher(read(key));
    if (!block.find()) {
      throw new IOException(
          key + ": expected a key in PEM, starting with -----BEGIN PRIVATE KEY-----");
    } else if (!block.group(1).isEmpty()) {
      throw new IOException(
          key
              + ": the key must be unencrypted PKCS #8; convert it with `openssl pkcs8 -topk8"
              + " -nocrypt`");
    }
    PublicKey open = chain.get(0).getPublicKey();
    try {
      PrivateKey secret =
          KeyFactory.getInstance(open.getAlgorithm())
              .generatePrivate(
                  new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(block.group(2))));
      if (matches(secret, open)) {
        return new Identity(chain, secret);
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      // A key of another kind is as wrong as another key.
    }
    throw new IOException(key + ": this is not the key of the first certificate in " + certificate);
  }

  private static boolean matches(PrivateKey secret, PublicKey open)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA")
                .getOrDefault(open.getAlgorithm(), open.getAlgorithm()));
    signature.initSign(secret);
    byte[] signed = signature.sign();
    signature.initVerify(open);
    return signature.verify(signed);
  }

  private static String read(Path file) throws IOException {
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new IOException(
          file + (Files.exists(file) ? ": the file can't be read" : ": no such file"));
    }
    return Files.readString(file, StandardCharsets.ISO_8859_1);
  }
}
