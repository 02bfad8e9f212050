package ru.pifos.access;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import org.bouncycastle.util.IPAddress;

/** Where a sign-in comes from: an IPv4 address, or the /64 network of an IPv6 one, since a single machine can use all of that. */
record Place(String name) {
    private static final Place UNKNOWN = new Place("unknown");

    /** A proxy may add a port, or pass on any words that the client sent. Those are all one place, and are never looked up as a host's name. */
    static Place of(String address) {
        String bare = address.replaceFirst("^\\[(.*)](:\\d+)?$|^([\\d.]+):\\d+$", "$1$3")
                .replaceFirst("%.*", "");
        if (IPAddress.isValidIPv4(bare)) {
            return new Place(bare);
        }
        try {
            // In brackets it can only be read as an address.
            InetAddress parsed = InetAddress.getByName("[" + bare + "]");
            return new Place(
                    parsed instanceof Inet6Address
                            ? HexFormat.of().formatHex(parsed.getAddress(), 0, 8) + "/64"
                            : parsed.getHostAddress());
        } catch (UnknownHostException e) {
            return UNKNOWN;
        }
    }
}
