#include "Core/Support/DraftFile.h"
#include "Core/Support/Files.h"
#include "Core/Support/Status.h"
#include "Testing/Core/Oracles/SystemCalls.h"
#include "Testing/Support/FileBytes.h"
#include "Testing/Support/ScratchFolder.h"

#include <gtest/gtest.h>
#include <sys/wait.h>

#include <csignal>
#include <set>
#include <utility>

namespace isodiamond
{
namespace
{

namespace fs = std::filesystem;

using Calls = std::set<std::string>;

class Drafts : public ::testing::Test
{
protected:
  Drafts() { writeBytes(path_, old_); }

  [[nodiscard]] std::ptrdiff_t countFiles() const
  {
    return std::distance(fs::directory_iterator(folder_.path()), fs::directory_iterator());
  }

  [[nodiscard]] bool hasUnnamedFiles() const
  {
    return DraftFile(folder_.path(), DraftFile::Kind::Unnamed).descriptor() >= 0;
  }

  /// Saves in a process of its own, which lacks some calls, and gets the signal before another. Returns once
  /// that process has stopped or ended.
  pid_t saveUntil(const std::string& call, int signal, const Calls& lacking = {})
  {
    const pid_t child = fork();
    if (child == 0)
    {
      SystemCalls system;
      system.before = [&](const std::string& name) {
        return lacking.contains(name) ? EOPNOTSUPP : name == call ? std::raise(signal) : 0;
      };
      try
      {
        replaceFile(path_, new_);
      }
      catch (const Failure&)
      {
        std::_Exit(1);
      }
      std::_Exit(0);
    }
    EXPECT_TRUE(child > 0 && waitpid(child, &status_, WUNTRACED) == child);
    return child;
  }

  void killAt(const std::string& call, const Calls& lacking = {})
  {
    saveUntil(call, SIGKILL, lacking);
    EXPECT_TRUE(WIFSIGNALED(status_) && WTERMSIG(status_) == SIGKILL) << status_;
    EXPECT_TRUE(readBytes(path_) == old_);
  }

  void saveWithout(const Calls& lacking) const
  {
    SystemCalls system;
    system.before = [&](const std::string& name) { return lacking.contains(name) ? EOPNOTSUPP : 0; };
    replaceFile(path_, old_);
  }

  ScratchFolder folder_;
  fs::path path_ = folder_.path() / "model.isod";
  Bytes old_ = Bytes(1000, 7);
  Bytes new_ = Bytes(100'000, 9);
  int status_ = 0;
};

TEST_F(Drafts, AKillWhileWritingLeavesNothing)
{
  if (!hasUnnamedFiles())
    GTEST_SKIP() << "This file system has no unnamed files.";
  killAt("fsync");
  EXPECT_EQ(countFiles(), 1);
}

TEST_F(Drafts, ANewFileNeverHasAHiddenName)
{
  if (!hasUnnamedFiles())
    GTEST_SKIP() << "This file system has no unnamed files.";
  fs::remove(path_);
  saveUntil("rename", SIGKILL);
  EXPECT_EQ(status_, 0);
  EXPECT_TRUE(readBytes(path_) == new_);
  EXPECT_EQ(countFiles(), 1);
}

TEST_F(Drafts, WhatAKillLeavesGoesWithTheNextSaveInTheFolder)
{
  const std::vector<std::pair<std::string, Calls>> kills{{"rename", {}},
                                                         {"flock", {"tmpfile"}},
                                                         {"fsync", {"tmpfile"}},
                                                         {"rename", {"tmpfile"}},
                                                         {"rename", {"linkat"}}};
  for (const auto& [call, lacking] : kills)
  {
    SCOPED_TRACE(call);
    killAt(call, lacking);
    EXPECT_EQ(countFiles(), 2);
    replaceFile(folder_.path() / "other.isod", new_);
    fs::remove(folder_.path() / "other.isod");
    EXPECT_EQ(countFiles(), 1);
  }
}

TEST_F(Drafts, ASaveThatStillRunsIsLeftToFinish)
{
  for (const Calls& lacking : {Calls{}, Calls{"tmpfile"}, Calls{"tmpfile", "flock"}})
  {
    const pid_t child = saveUntil("rename", SIGSTOP, lacking);
    ASSERT_TRUE(WIFSTOPPED(status_)) << status_;
    saveWithout(lacking);
    EXPECT_EQ(countFiles(), 2);
    kill(child, SIGCONT);
    EXPECT_TRUE(waitpid(child, &status_, 0) == child && status_ == 0) << status_;
    EXPECT_TRUE(readBytes(path_) == new_);
    EXPECT_EQ(countFiles(), 1);
  }
}

TEST_F(Drafts, OneOfTheSameProcessIsLeftToFinish)
{
  DraftFile draft(folder_.path(), DraftFile::Kind::Hidden);
  saveWithout({});
  EXPECT_TRUE(draft.replace(path_));
}

TEST_F(Drafts, OneThatIsRemovedBeforeItIsLockedIsMadeAgain)
{
  SystemCalls system;
  bool swept = false;
  system.before = [&](const std::string& name)
  {
    if (name == "flock" && !std::exchange(swept, true))
      DraftFile::removeAbandoned(folder_.path());
    return name == "tmpfile" ? EOPNOTSUPP : 0;
  };
  replaceFile(path_, new_);
  EXPECT_TRUE(readBytes(path_) == new_);
  EXPECT_EQ(countFiles(), 1);
}

TEST_F(Drafts, WithoutLocksOneGoesWhenItIsOld)
{
  killAt("fsync", {"tmpfile", "flock"});
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_.path()))
    fs::last_write_time(entry, entry.last_write_time() - std::chrono::hours(25));
  saveWithout({"tmpfile", "flock"});
  EXPECT_EQ(countFiles(), 1);
}

TEST_F(Drafts, OtherFilesOfSimilarNamesStay)
{
  for (const char* name : {".isodiamond-", ".isodiamond-notes", ".isodiamond-1", ".isodiamond-1-2.bak",
                           ".isodiamond-2024-01-01"})
    writeBytes(folder_.path() / name, old_);
  fs::create_directory(folder_.path() / ".isodiamond-1-2");
  fs::create_symlink(path_, folder_.path() / ".isodiamond-1-3");
  replaceFile(path_, new_);
  EXPECT_EQ(countFiles(), 8);
}

TEST_F(Drafts, AFailedSaveLeavesOnlyTheOldFile)
{
  for (const Calls& lacking : {Calls{"fsync"}, Calls{"rename"}, Calls{"tmpfile", "fsync"}})
  {
    saveUntil({}, 0, lacking);
    EXPECT_TRUE(WIFEXITED(status_) && WEXITSTATUS(status_) == 1) << status_;
    EXPECT_TRUE(readBytes(path_) == old_);
    EXPECT_EQ(countFiles(), 1);
  }
}

} // namespace
} // namespace isodiamond
