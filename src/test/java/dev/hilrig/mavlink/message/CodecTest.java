package dev.hilrig.mavlink.message;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.testing.Frames;
import io.dronefleet.mavlink.annotations.MavlinkFieldInfo;
import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.common.CommonDialect;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadDeserializer;
import io.dronefleet.mavlink.util.EnumValue;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Holds every codec, field by field and both ways, against io.dronefleet.mavlink. */
class CodecTest {
    private static final String IMU = "xacc yacc zacc xgyro ygyro zgyro xmag ymag zmag";
    private static final String AIR = "absPressure diffPressure pressureAlt temperature fieldsUpdated id";
    private static final String RATES = "rollspeed pitchspeed yawspeed";
    private static final String TARGET = "targetSystem targetComponent";

    /** The specification's names for a codec's fields, in the order in which the codec declares them. */
    record Codec(Class<? extends Message> type, String theirNames) {
        Message create() throws ReflectiveOperationException {
            return type.getConstructor().newInstance();
        }
    }

    @Provide
    Arbitrary<Codec> codecs() {
        return Arbitraries.of(
                new Codec(Heartbeat.class, "customMode type autopilot baseMode systemStatus mavlinkVersion"),
                new Codec(SystemTime.class, "timeUnixUsec timeBootMs"),
                new Codec(
                        GpsRawInt.class,
                        "timeUsec lat lon alt eph epv vel cog fixType satellitesVisible altEllipsoid hAcc vAcc velAcc hdgAcc yaw"),
                new Codec(ScaledImu.class, "timeBootMs " + IMU + " temperature"),
                new Codec(RawImu.class, "timeUsec " + IMU + " id temperature"),
                new Codec(ScaledPressure.class, "timeBootMs pressAbs pressDiff temperature temperaturePressDiff"),
                new Codec(Attitude.class, "timeBootMs roll pitch yaw " + RATES),
                new Codec(AttitudeQuaternion.class, "timeBootMs q1 q2 q3 q4 " + RATES),
                new Codec(LocalPositionNed.class, "timeBootMs x y z vx vy vz"),
                new Codec(GlobalPositionInt.class, "timeBootMs lat lon alt relativeAlt vx vy vz hdg"),
                new Codec(Vibration.class, "timeUsec vibrationX vibrationY vibrationZ clipping0 clipping1 clipping2"),
                new Codec(GpsGlobalOrigin.class, "latitude longitude altitude timeUsec"),
                new Codec(
                        CommandLong.class,
                        "param1 param2 param3 param4 param5 param6 param7 command " + TARGET + " confirmation"),
                new Codec(CommandAck.class, "command result progress resultParam2 " + TARGET),
                new Codec(
                        SetPositionTargetLocalNed.class,
                        "timeBootMs x y z vx vy vz afx afy afz yaw yawRate typeMask " + TARGET + " coordinateFrame"),
                new Codec(HilActuatorControls.class, "timeUsec flags controls mode"),
                new Codec(HighresImu.class, "timeUsec " + IMU + " " + AIR),
                new Codec(HilSensor.class, "timeUsec " + IMU + " " + AIR),
                new Codec(
                        SimState.class,
                        "q1 q2 q3 q4 roll pitch yaw xacc yacc zacc xgyro ygyro zgyro lat lon alt stdDevHorz stdDevVert vn ve vd latInt lonInt"),
                new Codec(Timesync.class, "tc1 ts1 " + TARGET),
                new Codec(
                        HilGps.class, "timeUsec lat lon alt eph epv vel vn ve vd cog fixType satellitesVisible id yaw"),
                new Codec(
                        HilStateQuaternion.class,
                        "timeUsec attitudeQuaternion " + RATES
                                + " lat lon alt vx vy vz indAirspeed trueAirspeed xacc yacc zacc"),
                new Codec(AttPosMocap.class, "timeUsec q x y z covariance"),
                new Codec(VisionPositionEstimate.class, "usec x y z roll pitch yaw covariance resetCounter"),
                new Codec(
                        Odometry.class,
                        "timeUsec x y z q vx vy vz " + RATES
                                + " poseCovariance velocityCovariance frameId childFrameId resetCounter estimatorType quality"));
    }

    @Property(seed = "1", tries = 600)
    void readsAndWritesWhatTheLibraryDoes(@ForAll("codecs") Codec codec, @ForAll long seed)
            throws ReflectiveOperationException {
        Random random = new Random(seed);
        Message message = codec.create();
        Class<?> theirType = new CommonDialect().resolve(message.id());
        int crcExtra = theirType.getAnnotation(MavlinkMessageInfo.class).crc();
        byte[] payload = new byte[MessageCatalog.frameLength(message.id()) - 12];
        random.nextBytes(payload);
        message.decode(frame(message.id(), crcExtra, payload));

        // Cut short, as MAVLink 2 cuts zeros: nothing of the frame before may show through.
        byte[] cut = Arrays.copyOf(payload, random.nextBoolean() ? payload.length : 1 + random.nextInt(payload.length));
        message.decode(frame(message.id(), crcExtra, cut));
        List<Number> expected = theirValues(codec, theirType, cut);
        assertThat(ourValues(message)).isEqualTo(expected);

        MavlinkPacket written = MavlinkPacket.fromV2Bytes(Frames.bytes(new FrameWriter(7, 9).write(message)));
        assertThat(written.validateCrc(crcExtra)).isTrue();
        assertThat(List.of(written.getSystemId(), written.getComponentId(), written.getMessageId()))
                .containsExactly(7, 9, message.id());
        assertThat(theirValues(codec, theirType, written.getPayload())).isEqualTo(expected);
        assertThat(written.getPayload().length).isLessThanOrEqualTo(cut.length);
    }

    @Example
    void aReadingBeyondItsFieldClipsAndNeverWraps() {
        RawImu imu = new RawImu();
        imu.accelMg.set(40_000, -1e300, -999.6);
        imu.instance = 300;
        imu.decode(new FrameWriter(1, 1).write(imu));
        assertThat(new double[] {imu.accelMg.x, imu.accelMg.y, imu.accelMg.z, imu.instance})
                .containsExactly(32_767, -32_768, -1000, 255);
    }

    private static Frame frame(int id, int crcExtra, byte[] payload) {
        return Frames.frame(MavlinkPacket.createUnsignedMavlink2Packet(0, 1, 1, id, crcExtra, payload)
                .getRawBytes());
    }

    private static List<Number> ourValues(Message message) throws ReflectiveOperationException {
        List<Number> values = new ArrayList<>();
        for (Field field : message.getClass().getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                flatten(field.get(message), values);
            }
        }
        return values;
    }

    private static List<Number> theirValues(Codec codec, Class<?> type, byte[] payload)
            throws ReflectiveOperationException {
        Object message = new ReflectionPayloadDeserializer().deserialize(Arrays.copyOf(payload, 255), type);
        List<Number> values = new ArrayList<>();
        for (String name : codec.theirNames().split(" ")) {
            Method getter = type.getMethod(name);
            Object value = getter.invoke(message);
            // The library keeps a 32-bit mask in a signed int.
            boolean wide = getter.getAnnotation(MavlinkFieldInfo.class).unitSize() == 4;
            flatten(wide && value instanceof EnumValue<?> mask ? Integer.toUnsignedLong(mask.value()) : value, values);
        }
        return values;
    }

    private static void flatten(Object value, List<Number> values) {
        if (value instanceof Vec3 v) {
            flatten(new double[] {v.x, v.y, v.z}, values);
        } else if (value instanceof Quat q) {
            flatten(new double[] {q.w, q.x, q.y, q.z}, values);
        } else if (value instanceof double[] array) {
            Arrays.stream(array).forEach(element -> flatten(element, values));
        } else if (value instanceof List<?> list) {
            list.forEach(element -> flatten(element, values));
        } else if (value instanceof EnumValue<?> entry) {
            flatten(entry.value(), values);
        } else if (value instanceof Long || value instanceof BigInteger) {
            values.add(((Number) value).longValue());
        } else {
            values.add(((Number) value).doubleValue());
        }
    }
}
