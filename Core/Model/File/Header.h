// The two chunks that come before the diamonds, and the remainder that starts each later chunk.
#pragma once

#include "Core/Model/File/Chunks.h"
#include "Core/Model/ModelData.h"

namespace isodiamond
{

void writeHeader(const ModelBase& base, ChunkWriter& chunks);

/// Throws Failure.
std::shared_ptr<const ModelBase> readHeader(ChunkReader& chunks);

void putRemainder(std::vector<std::uint8_t>& payload, const Remainder& remainder);
Remainder takeRemainder(ByteSpan& payload, const ModelBase& base);

[[noreturn]] void failAsTooShort();

} // namespace isodiamond
