def eight(): return 8
