// What the program isodiamond-scan and vtkIsodiamondScanReader tell each other.
//
//   isodiamond-scan PATH SERIES
//
// It opens the scan, and then serves each Request from a socket until that is closed. After the opening and
// after each request, it writes a Reply to a file, and sends a byte on the socket.
#pragma once

#include "Core/Field/Volume.h"
#include "Core/Pieces/Message.h"

#include <string>
#include <sys/socket.h>

namespace isodiamond::scan
{

inline constexpr int replyDescriptor = 3;
inline constexpr int socketDescriptor = 4;
/// The bytes before the samples in their file, which are the caller's.
inline constexpr std::size_t samplesOffset = 64;

/// It comes with the descriptor of a file for the samples, which go x fastest, with their components
/// together.
struct Request
{
  std::int64_t step = 0;
  /// The first sample along each axis, and the one past the last.
  std::array<std::array<std::int64_t, 2>, 3> box{};
};

/// A request and its descriptor, as sendmsg() and recvmsg() take them.
struct RequestMessage
{
  explicit RequestMessage(const Request& given = {}, int descriptor = -1) : request(given)
  {
    *CMSG_FIRSTHDR(&header) = {CMSG_LEN(sizeof(int)), SOL_SOCKET, SCM_RIGHTS};
    std::memcpy(CMSG_DATA(CMSG_FIRSTHDR(&header)), &descriptor, sizeof(int));
  }
  RequestMessage(const RequestMessage&) = delete;
  void operator=(const RequestMessage&) = delete;

  [[nodiscard]] int descriptor() const
  {
    int found = -1;
    if (const cmsghdr* first = CMSG_FIRSTHDR(&header))
      std::memcpy(&found, CMSG_DATA(first), sizeof(int));
    return found;
  }

  Request request;
  iovec part{&request, sizeof request};
  alignas(cmsghdr) std::array<std::byte, CMSG_SPACE(sizeof(int))> rights{};
  msghdr header{nullptr, 0, &part, 1, rights.data(), rights.size(), 0};
};

enum class Format
{
  Dicom,
  Tiff,
  Other
};

inline std::int64_t bytesOf(SampleType type)
{
  return withType(Samples{nullptr, type}, []<class T>(const T*) { return sizeof(T); });
}

struct Description
{
  Format format = Format::Other;
  std::array<std::int64_t, 3> size{1, 1, 1};
  std::int64_t components = 1;
  SampleType type = SampleType::Float32;
  /// Whether the frame is a patient's, in LPS.
  bool anatomical = false;
  /// Whether some layers take much less time and memory to read than all.
  bool streams = false;
  /// Whether MPI ranks share it. Where ParaView's own reader keeps a format on one rank, scripts rely on
  /// that.
  bool distributes = true;
  Frame frame;
  /// Of each step.
  std::vector<double> times{0};
  std::string arrayName;
  /// The choices for SERIES, largest first, if there are several.
  std::vector<std::string> series;
  std::vector<std::string> warnings;
  /// Those that hold the samples, if it streams.
  std::vector<std::string> files;

  [[nodiscard]] std::int64_t layerBytes() const { return size[0] * size[1] * components * bytesOf(type); }
};

struct Reply
{
  /// Empty after a success.
  std::string failure;
  Description description;

  [[nodiscard]] Bytes encoded() const
  {
    const Description& d = description;
    Bytes bytes;
    send(bytes, d.format, d.size, d.components, d.type, d.anatomical, d.streams, d.distributes,
         d.frame.origin, d.frame.axes);
    sendList(bytes, d.frame.coordinates[0], d.frame.coordinates[1], d.frame.coordinates[2], d.times,
             d.arrayName, failure);
    for (const std::vector<std::string>* texts : {&d.series, &d.warnings, &d.files})
    {
      send(bytes, texts->size());
      for (const std::string& text : *texts)
        sendList(bytes, text);
    }
    send(bytes, bytes.size());
    return bytes;
  }

  /// Nothing unless the bytes are a whole reply.
  static std::optional<Reply> decoded(const Bytes& bytes)
  {
    std::size_t length = 0;
    if (bytes.size() > sizeof length)
      std::memcpy(&length, &bytes[bytes.size() - sizeof length], sizeof length);
    if (length == 0 || length + sizeof length != bytes.size())
      return std::nullopt;
    Reply reply;
    Description& d = reply.description;
    Received message(bytes);
    const auto take = [&]<class... Ts>(Ts&... values) { ((values = message.value<Ts>()), ...); };
    take(d.format, d.size, d.components, d.type, d.anatomical, d.streams, d.distributes, d.frame.origin,
         d.frame.axes);
    for (std::vector<double>& list : d.frame.coordinates)
      list = message.list<double>();
    d.times = message.list<double>();
    d.arrayName = message.text();
    reply.failure = message.text();
    for (std::vector<std::string>* texts : {&d.series, &d.warnings, &d.files})
    {
      texts->resize(message.value<std::size_t>());
      for (std::string& text : *texts)
        text = message.text();
    }
    return reply;
  }
};

} // namespace isodiamond::scan
