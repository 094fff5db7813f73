// Tables as oscilloscopes, simulators and LabVIEW export them.
#include "cli/reading.h"

namespace ozfft::cli {
namespace {

const Doubles x{1, 2, 4, 8};

TEST(Instruments, AHeaderMayBeLongerThanItsRows) {
  const std::string file = "X,CH1,Start,Increment,\nSequence,Volt,-6e-03,1e-05,\n0,1.0,\n1,2.0,\n2,4.0,\n3,8.0,\n";
  EXPECT_EQ(read_doubles(file, column("CH1")), x);
  EXPECT_EQ(read_doubles(file, column("2")), x);
  EXPECT_TRUE(is_noted(file, "longer than the rows", column("CH1")));
  EXPECT_TRUE(is_refused(file, "column 1 (\"X\"), column 2 (\"CH1\");"));
  EXPECT_TRUE(is_refused(file, "no column is named \"Start\"", column("Start")));
  EXPECT_TRUE(is_refused("t (s, relative),a,b\n0,1,5\n1,2,6\n", "the header has 4 names", column("a")));
}

TEST(Instruments, ALineOfUnitsIsNeitherTheHeaderNorASample) {
  for (const std::string units : {"s,-", "-,mV", "[s],[-]", "(ms),", "second,Volt", "\u00B5s,m/s^2"}) {
    const std::string file = "t,x\n" + units + "\n0,1.0\n1,2.0\n2,4.0\n3,8.0\n";
    EXPECT_TRUE(is_refused(file, "column 1 (\"t\"), column 2 (\"x\")")) << units;
    EXPECT_EQ(read_doubles(file, column("x")), x) << units;
    EXPECT_EQ(read_doubles(file, column("2")), x) << units;
  }
  EXPECT_EQ(read_doubles("date,x\nUTC,-\n2020-01-01,5\n2020-01-02,6\n"), (Doubles{5, 6}));
  EXPECT_TRUE(is_refused("x,unit\n-,V\n5,V\n6,V\n", "missing value"));
  EXPECT_EQ(read_doubles("Start,CH1,X,Remark\n-6e-3,Volt,Sequence,ok\n,5,0,ok\n,6,1,ok\n,7,2,ok\n", column("CH1")),
            (Doubles{5, 6, 7}));
  EXPECT_TRUE(is_refused("t,x\n0,-\n1,5\n2,6\n", "missing value", column("x")));
}

TEST(Instruments, ANumberIsAPositionThoughAnotherColumnIsHeadedByIt) {
  const std::string rows = "0,0,1\n1,0,2\n2,0,4\n3,0,8\n";
  const std::string file = "x-axis,4,1\nsecond,Volt,Volt\n" + rows;
  EXPECT_EQ(read_doubles(file, column("1")), (Doubles{0, 1, 2, 3}));
  EXPECT_TRUE(is_noted(file, "for the one headed \"1\", say --column 3", column("1")));
  EXPECT_TRUE(is_refused(file, "for the one headed \"4\", say --column 2", column("4")));
  EXPECT_EQ(read_samples(file, double_format, column("3")).notes, Notes{});
  ReadOptions skipping = column("1");
  skipping.skip = 1;
  EXPECT_TRUE(is_noted("x-axis,2,1\n" + rows, "say --column 3", skipping));
}

TEST(Instruments, UnevenTimesAreNotedAndRoundedOnesAreNot) {
  EXPECT_TRUE(is_noted("time\tV(out)\n0\t1\n1e-9\t2\n2.5e-7\t4\n1e-6\t8\n",
                       "steps from 1e-09 (line 3) to 7.5e-07 (line 5)", column("V(out)")));
  EXPECT_TRUE(is_noted("0 1\n1 2\n2 4\n4 8\n", "unevenly", column("2")));
  std::string even = "Time (s),x\n", gapped = even;
  for (int i = 0; i < 500; ++i) {
    even += std::to_string(i / 48000.0) + ",1\n";
    if (i != 250) gapped += std::to_string(i / 48000.0) + ",1\n";
  }
  EXPECT_EQ(read_samples(even, double_format, column("x")).notes, Notes{});
  EXPECT_TRUE(is_noted(gapped, "unevenly", column("x")));
  EXPECT_EQ(read_samples("re,im\n0,1\n1,2\n9,4\n", double_format, column("im")).notes, Notes{});
}

const std::string lvm_header =
    "LabVIEW Measurement\t\nWriter_Version\t2\nDecimal_Separator\t,\nMulti_Headings\tYes\n***End_of_Header***\t\n";

std::string lvm_segment(const std::string& rows, const std::string& name = "Voltage") {
  return "\t\nChannels\t1\t\nSamples\t2\t\nDelta_X\t0,001\t\n***End_of_Header***\t\t\nX_Value\t" + name +
         "\tComment\n" + rows;
}

TEST(Labview, TheRowsOfEverySegmentAreRead) {
  const std::string special = "***Start_Special***\nPacket_Notes\n5\t5\n***End_Special***\n";
  const std::string file =
      lvm_header + lvm_segment("\t1,000\t7\n\t2,000\n") + special + lvm_segment("\t4,000\n\t8,000\n");
  EXPECT_EQ(read_doubles(file, column("Voltage")), x);
  EXPECT_TRUE(is_noted(file, "joining 2 segments", column("Voltage")));
  EXPECT_EQ(read_doubles(lvm_header + lvm_segment("\t1,5\tfirst run\n\t2,5\n")), (Doubles{1.5, 2.5}));
  EXPECT_EQ(read_doubles(
                "LabVIEW Measurement,\nWriter_Version,2\n***End_of_Header***,\nX_Value,a,b,Comment\n0,1.5,2\n1,3,4\n",
                column("a")),
            (Doubles{1.5, 3}));
}

TEST(Labview, ASegmentThatIsNotAsItsHeaderSaysIsRefused) {
  const std::string first = lvm_header + lvm_segment("\t1\n\t2\n");
  EXPECT_TRUE(is_refused(first + lvm_segment("\t4\n"), "claims 2 samples but the segment has 1"));
  EXPECT_TRUE(is_refused(first + lvm_segment("\t4\n\t8\n", "Current"), "other channels"));
  EXPECT_TRUE(is_refused(first + "\t\nChannels\t1\n", "cut off"));
  EXPECT_TRUE(is_refused(first + "oops\t3\n\t4\n", "line 15"));
  EXPECT_TRUE(is_refused(lvm_header + lvm_segment("\t1\n\tNaN\n"), "line 13"));
}

}  // namespace
}  // namespace ozfft::cli
