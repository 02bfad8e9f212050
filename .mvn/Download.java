import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** For mvnw: saves an address to a file, if its SHA-512 is the expected one. Arguments: address, hash, file. */
public class Download {

    public static void main(String[] args) throws NoSuchAlgorithmException {
        try (InputStream in = URI.create(args[0]).toURL().openStream()) {
            byte[] bytes = in.readAllBytes();
            String hash = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-512").digest(bytes));
            if (!hash.equals(args[1])) {
                throw new IOException("its SHA-512 is " + hash + ", not " + args[1]);
            }
            Files.write(Path.of(args[2]), bytes);
        } catch (IOException e) {
            System.err.println(args[0] + ": " + e);
            System.exit(1);
        }
    }
}
