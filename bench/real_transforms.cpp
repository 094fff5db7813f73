#include "real_transforms.h"

#include "settings.h"

namespace ozfft::bench {

std::vector<Comparison> real_transforms() {
  const Column engine{"ozfft", ""};
  const Column shortcut{"shortcut", "shortcut"};
  const Column fftw{"FFTW double", "fftw double"};
  const Column fftw_long{"FFTW long double", "fftw long"};
  const auto within = [&](double factor, const Column& ours) {
    return Ratio{ours, fftw, {{ours.heading, {Relation::at_most, factor, "x FFTW double"}}}};
  };
  const std::string blocks = settings.quick ? "dct:8x8 batch=10 pixels" : "dct:8x8 batch=1000 pixels";
  const std::string image = settings.quick ? "dct:32x32" : "dct:512x512";
  Rows others{"other lengths and input", {image, image + " gaussian", "dct:100", "r2c:45x45"}};
  if (!settings.quick) {
    others.words.insert(others.words.end(), {"dct:32x32 batch=100 pixels", "dct:4096", "dct:65536", "dct:375x375"});
  }
  return {
      {"DCT-II of pixels",
       {"blocks and an image", {blocks, image + " pixels"}},
       {within(5, shortcut), {shortcut, fftw_long}, {engine, fftw}}},
      {"DCT-II of blocks, without the shortcut", {"blocks of 8 x 8", {blocks}}, {within(35, engine)}},
      {"Other cosine transforms, and odd r2c", others, {{shortcut, fftw}, {shortcut, fftw_long}, {engine, fftw}}},
  };
}

}  // namespace ozfft::bench
