package dev.hilrig.mavlink.message;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.Payload;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.SatelliteRange;
import dev.hilrig.sensor.SatelliteRange.Constellation;

/** Pseudoranges in a TUNNEL message, two satellites to a frame. {@code docs/mavlink.md} gives the layout. */
public final class RawGnssTunnel extends Message {
    public static final int ID = 385;

    /** From the range that MAVLink leaves to local use. */
    public static final int PAYLOAD_TYPE = 0xC847;

    private static final int VERSION = 1;
    private static final int TUNNEL_LENGTH = 128;
    private static final Constellation[] CONSTELLATIONS = Constellation.values();

    private final SatelliteRange[] pair = {new SatelliteRange(), new SatelliteRange()};
    private int payloadType;
    private int version;
    private int total;
    private int first;
    private long timeUs;
    private boolean constellationsKnown;

    private long gatheredTimeUs = Long.MIN_VALUE;
    private int nextWanted;

    public RawGnssTunnel() {
        super(ID);
    }

    /** How many frames an epoch takes. */
    public static int parts(RawGnssSample epoch) {
        return (epoch.count + 1) / 2;
    }

    /** Makes this the given part of an epoch, counted from 0, ready to be written. */
    public RawGnssTunnel set(RawGnssSample epoch, int part) {
        payloadType = PAYLOAD_TYPE;
        version = VERSION;
        total = epoch.count;
        first = pair.length * part;
        timeUs = epoch.timeUs;
        for (int i = 0; i < pair.length; i++) {
            pair[i].set(epoch.satellites[Math.min(first + i, total - 1)]);
        }
        return this;
    }

    /**
     * Adds a TUNNEL frame's satellites to {@code epoch}, which must be the same object from call to call. Other payloads and
     * repeated parts are ignored; a lost part costs only its own satellites, unless it is the last.
     *
     * @return whether this was the epoch's last part
     */
    public boolean gather(Frame frame, RawGnssSample epoch) {
        decode(frame);
        if (payloadType != PAYLOAD_TYPE
                || version != VERSION
                || !constellationsKnown
                || first >= total
                || total > RawGnssSample.MAX_SATELLITES) {
            return false;
        }
        if (timeUs != gatheredTimeUs) {
            gatheredTimeUs = timeUs;
            nextWanted = 0;
            epoch.count = 0;
        }
        if (first < nextWanted) {
            return false;
        }
        nextWanted = Math.min(first + pair.length, total);
        for (int i = first; i < nextWanted; i++) {
            epoch.satellites[epoch.count++].set(pair[i - first]);
        }
        epoch.timeUs = timeUs;
        return nextWanted == total;
    }

    @Override
    protected void layout(Payload payload) {
        payloadType = payload.u16(payloadType);
        payload.u16(0); // Target system and component: everyone.
        payload.u8(TUNNEL_LENGTH);
        version = payload.u8(version);
        total = payload.u8(total);
        first = payload.u8(first);
        payload.u8(0);
        timeUs = payload.i64(timeUs);
        constellationsKnown = true;
        for (SatelliteRange satellite : pair) {
            int constellation = payload.u8(satellite.constellation.ordinal());
            constellationsKnown &= constellation < CONSTELLATIONS.length;
            satellite.constellation = CONSTELLATIONS[constellation % CONSTELLATIONS.length];
            satellite.id = payload.u8(satellite.id);
            payload.f64(satellite.positionEcefM);
            payload.f32(satellite.velocityEcefMS);
            satellite.pseudorangeM = payload.f64(satellite.pseudorangeM);
            satellite.rangeRateMS = payload.f32(satellite.rangeRateMS);
            satellite.pseudorangeSigmaM = payload.f32(satellite.pseudorangeSigmaM);
            satellite.rangeRateSigmaMS = payload.f32(satellite.rangeRateSigmaMS);
        }
    }
}
