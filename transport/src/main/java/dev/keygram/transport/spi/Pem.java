package dev.keygram.transport.spi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.util.encoders.DecoderException;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemReader;

/**
 * Reads TLS certificates and private keys from PEM files. Every failure is an {@link IOException}
 * whose message starts with the file at fault, and never quotes its content.
 *
 * <p>Bouncy Castle reads the PEM blocks, and the JDK decodes what is in them. Bouncy Castle is slow
 * to load, so a process without TLS must not call this class.
 */
public final class Pem {
  private static final String PKCS8 = "PRIVATE KEY";
  private static final Pattern COMMENT = Pattern.compile("(?m)^[ \\t]*#.*");
  private static final Pattern MARKER = Pattern.compile("-----(BEGIN|END) [A-Z0-9 #]+-----");

  private static final Map<String, String> SIGNATURE_ALGORITHMS =
      Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA");

  /** A certificate chain, with the private key of its first certificate. */
  public record Identity(List<X509Certificate> chain, PrivateKey key) {
    /** Leaves out the key, so that it can't reach a log. */
    @Override
    public String toString() {
      return "Identity";
    }
  }

  private Pem() {}

  /**
   * Returns a file's certificates in order. Keys, parameters and text between the blocks are
   * skipped. DER and PKCS #7 are read too.
   *
   * @throws IOException if the file has no certificate, or has a damaged one
   */
  public static List<X509Certificate> certificates(Path file) throws IOException {
    String text = read(file);
    List<X509Certificate> found = new ArrayList<>();
    try {
      List<PemObject> blocks = blocks(text);
      for (PemObject block : blocks) {
        if (!block.getType().endsWith("KEY") && !block.getType().endsWith("PARAMETERS")) {
          found.addAll(decodeCertificates(block.getContent()));
        }
      }
      if (blocks.isEmpty()) {
        found.addAll(decodeCertificates(text.getBytes(ISO_8859_1)));
      }
    } catch (CertificateException | IOException e) {
      found.clear();
    }
    if (found.isEmpty()) {
      throw new IOException(
          file + ": expected certificates in PEM, starting with -----BEGIN CERTIFICATE-----");
    }
    return List.copyOf(found);
  }

  private static List<X509Certificate> decodeCertificates(byte[] der) throws CertificateException {
    return CertificateFactory.getInstance("X.509")
        .generateCertificates(new ByteArrayInputStream(der))
        .stream()
        .map(X509Certificate.class::cast)
        .toList();
  }

  /**
   * Returns the certificates of one file with the first private key of another, which may be the
   * same file.
   *
   * @throws IOException unless the key is unencrypted PKCS #8, and belongs to the first certificate
   */
  public static Identity identity(Path certificate, Path key) throws IOException {
    List<X509Certificate> chain = certificates(certificate);
    byte[] pkcs8 = privateKey(key);
    PublicKey publicKey = chain.get(0).getPublicKey();
    try {
      PrivateKey privateKey =
          KeyFactory.getInstance(publicKey.getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
      if (isKeyPair(privateKey, publicKey)) {
        return new Identity(chain, privateKey);
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      // A key of another algorithm gets the same message as any other wrong key.
    }
    throw new IOException(key + ": this is not the key of the first certificate in " + certificate);
  }

  /** Returns a file's first private key, in PKCS #8. */
  private static byte[] privateKey(Path file) throws IOException {
    String text = read(file);
    List<PemObject> blocks;
    try {
      blocks = blocks(text);
    } catch (IOException e) {
      // The cause is left out, since its message may quote the key.
      throw new IOException(file + ": a PEM block is damaged or cut short");
    }
    PemObject key =
        blocks.stream()
            .filter(block -> block.getType().endsWith(PKCS8))
            .findFirst()
            .orElseThrow(
                () ->
                    new IOException(
                        file
                            + ": expected a key in PEM, starting with -----BEGIN PRIVATE"
                            + " KEY-----"));
    if (!key.getType().equals(PKCS8)) {
      throw new IOException(
          file
              + ": the key must be unencrypted PKCS #8; convert it with `openssl pkcs8 -topk8"
              + " -nocrypt`");
    }
    return key.getContent();
  }

  /** Returns every block of a text, and throws if one is damaged. */
  private static List<PemObject> blocks(String text) throws IOException {
    // The reader wants each marker alone on its line, but PEM that has been through a variable or a
    // YAML file may be indented, in one pair of quotes or all on one line.
    Matcher markers = MARKER.matcher(COMMENT.matcher(text).replaceAll(""));
    List<PemObject> blocks = new ArrayList<>();
    try (PemReader reader = new PemReader(new StringReader(markers.replaceAll("\n$0\n")))) {
      for (PemObject block = reader.readPemObject();
          block != null;
          block = reader.readPemObject()) {
        blocks.add(block);
      }
    } catch (DecoderException e) {
      throw new IOException(e);
    }
    // The reader passes over a block whose first line is damaged, which would shorten a chain.
    if (markers.reset().results().count() != 2L * blocks.size()) {
      throw new IOException("a marker lacks its partner");
    }
    return blocks;
  }

  private static boolean isKeyPair(PrivateKey privateKey, PublicKey publicKey)
      throws GeneralSecurityException {
    String algorithm = publicKey.getAlgorithm();
    Signature signature =
        Signature.getInstance(SIGNATURE_ALGORITHMS.getOrDefault(algorithm, algorithm));
    signature.initSign(privateKey);
    byte[] signed = signature.sign();
    signature.initVerify(publicKey);
    return signature.verify(signed);
  }

  private static String read(Path file) throws IOException {
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new IOException(
          file + (Files.exists(file) ? ": the file can't be read" : ": no such file"));
    }
    return Files.readString(file, ISO_8859_1);
  }
}
