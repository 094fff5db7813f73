#include "cli/reading.h"

namespace ozfft::cli {
namespace {

using namespace std::string_literals;

ReadOptions decimal(char mark) {
  ReadOptions options;
  options.decimal_mark = mark;
  return options;
}

struct Reading {
  std::string text;
  Doubles values;
  ReadOptions options = {};
};

void expect_read(const std::vector<Reading>& cases) {
  for (const auto& [text, values, options] : cases) {
    SCOPED_TRACE(text);
    EXPECT_NO_THROW(EXPECT_EQ(read_doubles(text, options), values));
  }
}

struct Refusal {
  std::string text;
  std::string words;
  ReadOptions options = {};
};

void expect_refused(const std::vector<Refusal>& cases) {
  for (const auto& [text, words, options] : cases) EXPECT_TRUE(is_refused(text, words, options)) << text;
}

TEST(Text, EverySpellingOfANumberIsRead) {
  expect_read({
      {"+1\n.5\n2.\n1E2\n010\n", {1, 0.5, 2, 100, 10}},
      {"1.5D+00\n-2.5d-1\n1.0Q1\n0.1+101\n", {1.5, -0.25, 10, 1e100}},
      {"0x1.8p+1\n-0X.8P0\n", {3, -0.5}},
      {"\u22121.5\n\u00A02\n", {-1.5, 2}},
      {"1+2j\n3\n-4i\n1e-1-2e+1J\n", {1, 2, 3, 0, 0, -4, 0.1, -20}},
      {"1 + 2i\n3 - 4im\n", {1, 2, 3, -4}},
      {" (1.0e+00+2.0e+00j)\n (3+-4j)\n", {1, 2, 3, -4}},
      {" (1.0,2.0)\n ( 3 , -4 )\n", {1, 2, 3, -4}},
      {"1,234.5\n12'345\n7\n", {1234.5, 12345, 7}, decimal('.')},
      {"x\n\uFF11\uFF0E\uFF15\n2\n", {1.5, 2}},
      {"a;1.234,5\nb;4.000\n", {1234.5, 4000}},
      {"x\n2.5\n\"1,234.5\"\n", {2.5, 1234.5}},
      {"1.234,5\n1 234\n", {1234.5, 1234}, decimal(',')},
  });
}

TEST(Text, TitlesHeadersAndCommentsAreNotSamples) {
  expect_read({
      {"Run 5\n\nvolts\n1\n\n2 # peak\n% note\n// note\n! note\n3", {1, 2, 3}},
      {"Rate,100\nTitle,\n,\nt,x\n0,5\n1,6\n,\n,\n", {5, 6}, column("x")},
      {"t,x\ns,V\n0,5\n1,6\n", {5, 6}, column("X")},
      {"# t x\n0 5\n1 6\n", {5, 6}, column("x")},
      {"sep=;\nt;x\n0;5\n1;6\n", {5, 6}, column("x")},
      {"Sample #,x\n0,5\n1,6\n", {5, 6}, column("x")},
      {"```csv\nChannel 1\n5\n6\n```\n", {5, 6}},
      {"50Hz\n5\n6\n", {5, 6}, column("50Hz")},
      {"t,\xB5V\n0,5\n1,6\n", {5, 6}, column("\u00B5V")},
      {"\u901A\u90531\n5\n6\n", {5, 6}},
      {"date,x,note\n2020-01-01,5,\"a, \"\"b\"\"\"\n2020-01-02,6,it's\n", {5, 6}},
      {"t,x,\n0,5,\n1,6\n", {5, 6}, column("x")},
      {"t,x,y\n0,5,\n1,6,NA\n2,7,1\n", {5, 6, 7}, column("x")},
  });
}

TEST(Text, DelimitersAreToldFromDecimalCommas) {
  expect_read({
      {"1,5\n2,25\n", {1.5, 2.25}, decimal(',')},
      {"1,5\n2,25\n", {1, 5, 2, 25}, complex_pairs()},
      {"1,5\n2,25\n", {5, 25}, column("2")},
      {"x\n1,5\n2,25\n", {1.5, 2.25}, column("x")},
      {"x\n1,5\n2\n3,25\n", {1.5, 2, 3.25}},
      {"1,5\n2,05\n", {1.5, 2.05}},
      {"\"1,5\"\n\"2,25\"\n", {1.5, 2.25}},
      {"a;1,250\nb;2,500\n", {1.25, 2.5}},
      {"1,5 2,5\n3,5 4,5\n", {1.5, 2.5, 3.5, 4.5}, complex_pairs()},
      {"1,\t2\n3,\t4\n", {1, 2, 3, 4}, complex_pairs()},
      {"day x\nMon 1,5\nTue 2,5\n", {1.5, 2.5}},
      {"Jan 5 2020,3.5\nJan 6 2020,4.5\n", {3.5, 4.5}},
      {"1 2 3 4\n", {1, 2, 3, 4}},
  });
}

TEST(Text, AChoiceIsLeftToTheUser) {
  expect_refused({
      {"t,x\n0,5\n1,6\n", "line 2: there are 2 columns of numbers"},
      {"1700,5\n1701,11\n", "line 1: the comma"},
      {"Sunspots\n1700,5\n1701,11\n", "line 2: the comma"},
      {"1\n2\n3,4\n5\n", "line 3: the comma"},
      {"May 1,5\nJune 2,5\n", "line 1: the comma"},
      {"a\t1,234\nb\t5\n", "line 1: column 2: \"1,234\" could have decimals or thousands"},
      {"0,5;1.234\n1,5;7\n", "could have decimals or thousands", column("2")},
      {"a;1.5\nb;2,5\n", "line 2: column 2: \"2,5\" does not go with the decimal point"},
      {"a;1 234\nb;2,5\n", "--decimal"},
      {"1.5\n2.5\n1,234.5\n", "line 3"},
      {"x,x\n1,2\n", "give the number of one", column("x")},
      {"t,x\n1,2\n", "no column is named \"y\"", column("y")},
      {"t,x\n1,2\n", "they count from 1 to 2", column("0")},
      {"1\n2\n", "complex numbers are expected", complex_pairs()},
      {"t,x\n0,5 V\n1,6 V\n", "2 columns of numbers"},
      {"t,x\n0,\n1,NA\n", "2 columns of numbers"},
  });
}

TEST(Text, ADamagedFirstSampleIsNotTakenForAHeader) {
  expect_refused({
      {"1.2.3\n4\n5\n", "line 1"},
      {"x\nN/A\n4\n5\n", "line 2"},
      {"x\n#DIV/0!\n4\n5\n", "line 2"},
      {"x\n\"\"\n4\n5\n", "line 2: the cell is empty"},
      {"x\nabout 3\n4\n5\n", "line 2"},
      {"about 3.5\n4\n5\n", "line 1"},
      {"$3\n4\n5\n", "line 1"},
      {"date,x\n2020-01-01,\n2020-01-02,5\n", "line 2: column 2 (\"x\"): the cell is empty"},
      {"date,x\n2020-01-01,oops\n2020-01-02,5\n", "line 2"},
      {"city,x\nParis,unknown\nRome,5\n", "line 2"},
      {"t,x\n,\n1,5\n", "line 2", column("x")},
      {"t,1\n0,5\n1,6\n", "--skip 1", column("2")},
      {",0\n0,5\n1,6\n", "--skip 1", column("2")},
      {"a,1,extra\nb,2\nc,3\n", "line 1"},
  });
}

TEST(Text, DamageIsRefusedAtItsLine) {
  expect_refused({
      {"", "no samples"},
      {"just\nwords\n", "no samples"},
      {"1\r\n\r\n# note\r\nabc\r\n3\r\n", "line 4: \"abc\" is not a number"},
      {"1\n2\nnan\n", "line 3: \"nan\" is not finite"},
      {"1\n1e400\n", "line 2: \"1e400\" is too large for double"},
      {"1\n2\n(3)\n", "line 3"},
      {"1\n2\n3.5e", "line 3"},
      {"\"1\"\n\"2\"\n\"3", "line 3"},
      {"0.5,1\n0.5,2\n0.5", "line 3: \"0.5\" has 1 cell where other rows have 2; is the file cut off?", column("1")},
      {"1,2\n,\n3,4\n", "line 2", complex_pairs()},
      {"1\t2\n\t\n3\t4\n", "line 2: every cell is empty", complex_pairs()},
      {"t,x\n0,5\n1,6\nTotal,11\n", "line 4", column("x")},
      {"t,x\n0,5,25\n1,6,75\n", "line 1: the header has 2 names", column("2")},
      {"\xFF\xFE"
       "1\0\n\0"
       "2"s,
       "line 2: the file is cut off"},
      {"1\n2\n\0\0\0\n3\n4\n5\n6\n"s, "binary data"},
  });
}

TEST(Text, ASpreadsheetsErrorIsAHoleInAnyLanguage) {
  for (const std::string mark : {"#N/A", "#DIV/0!", "#NAME?", "#NV", "#N/D", "#I/T", "#VALEUR!", "#NOM?",
                                 "#\u00A1DIV/0!", "#\u0417\u041D\u0410\u0427!", "#\u041D/\u0414", "Err:502"}) {
    expect_refused({
        {"1\n" + mark + "\n3\n", "line 2: \"" + mark + "\" marks a missing value"},
        {mark + "\n2\n3\n", "line 1"},
        {"1;2\n" + mark + ";4\n5;6\n", "line 2", column("1")},
    });
  }
  expect_read({
      {"t,x\n0,5\n#####,6\n2,7\n", {5, 6, 7}, column("x")},
      {"#####\n### 3 runs\n###,,\n#TITLE\n#!\n#Why?\n5\n#####\n#6\n7\n", {5, 7}},
  });
}

TEST(Text, AListInBracketsIsASignal) {
  expect_read({{"[1, 2, 3]\n", {1, 2, 3}}, {"[ 1.  -2.5  3. ]", {1, -2.5, 3}}, {"[1;2;3;4]", {1, 2, 3, 4}}});
  expect_refused(
      {{"[]", "no samples"}, {"[1 2 ... 8 9]", "line 1"}, {"[1 2 3; 4 5 6]", "line 1"}, {"[1, 2, 3", "line 1"}});
}

TEST(Text, SkippedLinesStillCountAndStillNameColumns) {
  ReadOptions options;
  options.skip = 2;
  EXPECT_EQ(read_doubles("1024\n48000\n1\n2\n", options), (Doubles{1, 2}));
  EXPECT_TRUE(is_refused("1024\n48000\n1\nx\n", "line 4", options));
  options.columns = {"x"};
  EXPECT_EQ(read_doubles("t,x\n-,-\n0,5\n1,6\n", options), (Doubles{5, 6}));
}

TEST(Text, AHeaderThatCouldBeALostSampleIsMentioned) {
  EXPECT_TRUE(is_noted("Title\nvolts\n1\n2\n", "line 2: taking \"volts\""));
  EXPECT_EQ(read_samples("Title\n\nvolts\n1\n2\n", double_format, {}).notes, Notes{});
}

}  // namespace
}  // namespace ozfft::cli
